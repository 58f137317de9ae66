#include "runtime/paths/loudness/directivity.h"

#include <numbers>
#include <string_view>

#include "runtime/core/failure.h"

namespace earshot {
namespace {

constexpr float kPatternStep = 180.0F / (EARSHOT_PATTERN_COUNT - 1);
constexpr double kRadiansPerPatternDegree = std::numbers::pi / 180;

/// In dB below straight ahead. Round figures that are typical of their kind, and no one measurement.
using PatternLosses = std::array<std::array<float, EARSHOT_PATTERN_COUNT>, kBandCount>;
constexpr PatternLosses kVoiceLosses{{{0, 0, 0.2F, 0.5F, 1, 1.5F, 2, 3, 4, 4.5F, 5, 5, 5},
                                      {0, 0.2F, 0.8F, 1.5F, 2.5F, 4, 6, 8, 10, 12.5F, 15, 16, 16},
                                      {0, 0.5F, 1.5F, 3, 5, 7.5F, 10.5F, 14, 17.5F, 21, 24, 26, 26}}};
constexpr PatternLosses kLoudspeakerLosses{{{0, 0.1F, 0.4F, 1, 1.7F, 2.6F, 3.6F, 4.8F, 6, 7, 7, 6.5F, 6},
                                            {0, 0.4F, 1.5F, 3.5F, 6, 8.5F, 11, 13.5F, 16, 18, 20, 20, 20},
                                            {0, 1, 4, 8, 12.5F, 17, 21, 25, 28, 30, 32, 32, 32}}};

template <class GainAt>
void fillPattern(EarshotDirectivity& directivity, GainAt gainAt) {
  for (int band = 0; band < kBandCount; ++band) {
    for (int step = 0; step < EARSHOT_PATTERN_COUNT; ++step)
      directivity.pattern[band][step] = static_cast<float>(gainAt(band, step));
  }
}

}  // namespace

const char* faultOf(const EarshotDirectivity& directivity) {
  if (!isWithin(directivity.outer_angle, 0, 360) ||
      !isWithin(directivity.inner_angle, 0, directivity.outer_angle))
    return "a cone's angles must be from 0 to 360, and the inner no wider than the outer";
  const auto isGain = [](float gain) { return isWithin(gain, 0, 100); };
  bool areGains = std::ranges::all_of(directivity.outer_gain, isGain);
  for (const auto& band : directivity.pattern) areGains = areGains && std::ranges::all_of(band, isGain);
  return areGains ? nullptr : "a directivity's gains must be from 0 to 100";
}

bool setPattern(const char* name, EarshotDirectivity& directivity) {
  const std::string_view wanted = name;
  if (wanted == "omni") {
    fillPattern(directivity, [](int, int) { return 1; });
  } else if (wanted == "cardioid") {
    fillPattern(directivity, [](int, int step) {
      return (1 + std::cos(kRadiansPerPatternDegree * kPatternStep * step)) / 2;
    });
  } else if (wanted == "voice" || wanted == "loudspeaker") {
    const PatternLosses& losses = wanted == "voice" ? kVoiceLosses : kLoudspeakerLosses;
    fillPattern(directivity, [&](int band, int step) { return std::pow(10.0, -losses[band][step] / 20.0); });
  } else {
    return false;
  }
  return true;
}

Bands gainOffAxis(const EarshotDirectivity& directivity, float degrees) {
  const float inner = directivity.inner_angle / 2, outer = directivity.outer_angle / 2;
  const float outside = degrees <= inner ? 0 : degrees >= outer ? 1 : (degrees - inner) / (outer - inner);
  const int step = std::min(static_cast<int>(degrees / kPatternStep), EARSHOT_PATTERN_COUNT - 2);
  const float onward = degrees / kPatternStep - static_cast<float>(step);
  Bands gain{};
  for (int band = 0; band < kBandCount; ++band) {
    const float* pattern = directivity.pattern[band];
    gain[band] = (1 + (directivity.outer_gain[band] - 1) * outside) *
                 (pattern[step] + (pattern[step + 1] - pattern[step]) * onward);
  }
  return gain;
}

Bands powerSent(const EarshotDirectivity& directivity) {
  // Rings round the axis, summed apart in each part of the cone, so that a narrow beam is not missed.
  constexpr int kRings = 24;
  const std::array<double, 4> limits{0, directivity.inner_angle / 2, directivity.outer_angle / 2, 180};
  std::array<double, kBandCount> sum{};
  for (size_t part = 1; part < limits.size(); ++part) {
    const double width = (limits[part] - limits[part - 1]) / kRings;
    for (int ring = 0; ring < kRings && width > 0; ++ring) {
      const double middle = limits[part - 1] + (ring + 0.5) * width;
      const double share =
          std::sin(kRadiansPerPatternDegree * middle) * std::sin(kRadiansPerPatternDegree * width / 2);
      const Bands gain = gainOffAxis(directivity, static_cast<float>(middle));
      for (int band = 0; band < kBandCount; ++band) sum[band] += share * gain[band] * gain[band];
    }
  }
  return {static_cast<float>(sum[0]), static_cast<float>(sum[1]), static_cast<float>(sum[2])};
}

Bands Facing::gainToward(Vec3 departure) const {
  if (!isSet()) return {1, 1, 1};
  const double radians = std::acos(std::clamp(dot(forward, departure), -1.0, 1.0));
  return gainOffAxis(directivity, std::min(static_cast<float>(radians / kRadiansPerPatternDegree), 180.0F));
}

}  // namespace earshot
