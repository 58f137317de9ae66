#include "baker/audio/sources/source_integral.h"

#include <complex>
#include <numbers>

namespace earshot {
namespace {

constexpr double kIntegralSpeedOfSound = 343;

/// The mean of `f` from 0 to `reach`. Steps are even in asinh(x/`scale`), so they are finest where 1/r peaks.
template <class Function>
auto meanAlong(double reach, double scale, int steps, Function f) {
  if (reach == 0) return f(0);
  const double step = std::asinh(reach / scale) / steps;
  decltype(f(0)) sum{};
  for (int i = 0; i < steps; ++i) sum += f(scale * std::sinh((i + 0.5) * step)) * std::cosh((i + 0.5) * step);
  return sum * (scale * step / reach);
}

}  // namespace

double integratedGain(Outline outline, double distance, std::optional<double> coherentHertz) {
  const double half = outline.length / 2;
  if (coherentHertz) {
    const double wavenumber = 2 * std::numbers::pi * *coherentHertz / kIntegralSpeedOfSound;
    const double phases =
        wavenumber * (std::hypot(half, distance) - distance) * (1 + std::asinh(half / distance));
    return std::abs(
        meanAlong(half, distance, static_cast<int>(std::clamp(3 * phases, 200.0, 1e6)), [&](double x) {
          const double r = std::hypot(x, distance);
          return std::polar(1 / r, wavenumber * r);
        }));
  }
  return std::sqrt(meanAlong(outline.width / 2, distance, 100, [&](double y) {
    return meanAlong(half, distance, 200,
                     [&](double x) { return 1 / (x * x + y * y + distance * distance); });
  }));
}

double integratedBroadbandGain(double length, double distance) {
  double power = 0, bandwidth = 0;
  for (int third = 0; third < 30; ++third) {
    const double hertz = 20 * std::exp2((third + 0.5) / 3);
    power += hertz * std::pow(integratedGain({length, 0}, distance, hertz), 2);
    bandwidth += hertz;
  }
  return std::sqrt(power / bandwidth);
}

}  // namespace earshot
