#include "baker/reverb/ray_scene.h"

#include <numbers>

#include "baker/reverb/ray_kernel.h"

namespace earshot {
namespace {

/// By its series, as libm differs between platforms. For angles within ±π.
double portableCosine(double angle) {
  double sum = 1, term = 1;
  for (int power = 2; power <= 24; power += 2) {
    term *= -angle * angle / (power * (power - 1));
    sum += term;
  }
  return sum;
}

/// Roberts' R2 sequence, laid on the sphere so that areas are kept.
std::vector<Slot> spreadDirections() {
  constexpr double kPlastic = 1.324717957244746;
  std::vector<Slot> directions(rays::Kernel::kDirectionCount);
  for (size_t i = 0; i < directions.size(); ++i) {
    const double u = 0.5 + static_cast<double>(i) / kPlastic,
                 v = static_cast<double>(i) / (kPlastic * kPlastic);
    const double z = 1 - 2 * (u - std::floor(u)), angle = 2 * std::numbers::pi * (v - std::floor(v) - 0.5);
    const double radius = std::sqrt(1 - z * z), cosine = portableCosine(angle);
    const double sine = std::sqrt(std::max(1 - cosine * cosine, 0.0)) * (angle < 0 ? -1 : 1);
    const Vec3f direction = Vec3{radius * cosine, radius * sine, z}.as<float>();
    directions[i] = {{direction.x, direction.y, direction.z, 0}};
  }
  return directions;
}

}  // namespace

std::span<const Slot> rayDirections() {
  static const std::vector<Slot> directions = spreadDirections();
  return directions;
}

void traceNatively(const RayScene& scene, std::span<const RayOrigin> origins, std::span<RayEnding> endings) {
  rays::Kernel kernel(scene);
  for (size_t i = 0; i < origins.size(); ++i) kernel.trace(origins[i], &endings[i * kEndingsPerOrigin]);
}

}  // namespace earshot
