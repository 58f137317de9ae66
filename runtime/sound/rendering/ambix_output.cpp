#include "runtime/sound/rendering/ambix_output.h"

namespace earshot {
namespace {

/// Real spherical harmonics up to third order, in ACN order with SN3D weights.
void encodeAmbix(Vec3 direction, std::span<float> gains) {
  // Ambisonics has x ahead and y to the left.
  const double x = direction.y, y = -direction.x, z = direction.z;
  const double root3 = std::numbers::sqrt3, root15 = std::sqrt(15.0);
  const double sectoral = std::sqrt(5.0 / 8), tesseral = std::sqrt(3.0 / 8) * (5 * z * z - 1);
  const std::array<double, 16> harmonics{1,
                                         y,
                                         z,
                                         x,
                                         root3 * x * y,
                                         root3 * y * z,
                                         (3 * z * z - 1) / 2,
                                         root3 * x * z,
                                         root3 / 2 * (x * x - y * y),
                                         sectoral * y * (3 * x * x - y * y),
                                         root15 * x * y * z,
                                         tesseral * y,
                                         z * (5 * z * z - 3) / 2,
                                         tesseral * x,
                                         root15 / 2 * z * (x * x - y * y),
                                         sectoral * x * (x * x - 3 * y * y)};
  for (size_t i = 0; i < gains.size(); ++i)
    gains[i] = std::abs(harmonics[i]) < 1e-9 ? 0 : static_cast<float>(harmonics[i]);
}

}  // namespace

AmbixOutput::AmbixOutput(size_t order, Memory* memory) : VirtualSpeakerOutput(memory) {
  shape_.channels = shape_.pointBuses = (order + 1) * (order + 1);
  shape_.coherence = 1;
  for (size_t i = 0; i < kSpeakers.size(); ++i) encodeAmbix(directionOf(kSpeakers[i]), speakerGains_[i]);
}

void AmbixOutput::aimPoint(const Subtense& source, double /*headroom*/, std::span<float> gains,
                           EarDelays& /*delays*/) const {
  encodeAmbix(source.direction, gains);
}

float AmbixOutput::diffusePower(size_t channel) const {
  // With SN3D weights, the 2n + 1 channels of each order n share the power of the first channel.
  const float order = std::floor(std::sqrt(static_cast<float>(channel)));
  return 1 / (2 * order + 1);
}

void AmbixOutput::addPoints(const Kernels& kernels, BusBank& points, BusBank& out) const {
  for (size_t i = 0; i < shape_.channels; ++i) kernels.add(points.bus(i), out.bus(i));
}

void AmbixOutput::addFeeds(const Kernels& kernels, BusBank& feeds, std::span<Quantum> out) const {
  for (size_t speaker = 0; speaker < kSpeakers.size(); ++speaker) {
    for (size_t i = 0; i < out.size(); ++i) {
      kernels.convolveAdding(feeds.bus(speaker), &speakerGains_[speaker][i], 1, out[i].data());
    }
  }
}

}  // namespace earshot
