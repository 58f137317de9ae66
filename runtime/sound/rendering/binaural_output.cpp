#include "runtime/sound/rendering/binaural_output.h"

#include "runtime/sound/head/ears.h"

namespace earshot {
namespace {

/// Half the length of the resampling filter, in frames of the lower rate.
constexpr double kResamplingReach = 12;

/// Where the ray from an ear through `position` meets the sphere on which the responses were measured.
Vec3 onMeasuredSphere(Vec3 position, int ear, double radius) {
  const Vec3 start = earPosition(ear), ray = unitOr(position - start, kAhead);
  const double along = dot(start, ray);
  return start + ray * (std::sqrt(along * along + radius * radius - kHeadRadius * kHeadRadius) - along);
}

}  // namespace

BinauralOutput::BinauralOutput(Hrtf hrtf, double sampleRate, Memory* memory)
    : VirtualSpeakerOutput(memory),
      hrtf_(std::move(hrtf)),
      sampleRate_(sampleRate),
      filterCount_(hrtf_.filterCount()),
      filters_(memory),
      speakerResponses_(memory) {
  shape_.channels = 2;
  shape_.pointBuses = 2 * filterCount_;
  shape_.earPast = static_cast<size_t>(std::ranges::max(hrtf_.delays) * sampleRate) + 5;
  // Low frequencies from all round add in amplitude at an ear, and high ones in power.
  shape_.coherence = 0.35;
  resampleFilters();
  buildSpeakerResponses();
}

void BinauralOutput::resampleFilters() {
  const double step = kHrtfSampleRate / sampleRate_, cutoff = std::min(1.0, 1 / step);
  const double reach = kResamplingReach / cutoff;
  const auto lead = static_cast<size_t>(step == 1 ? 0 : reach / step);
  const size_t taps = shape_.pointPast = static_cast<size_t>(hrtf_.taps / step) + lead + (step != 1);
  shape_.latency = lead + 1;
  filters_.resize(filterCount_ * taps);
  for (size_t tap = 0; tap < taps; ++tap) {
    for (int from = 0; from < hrtf_.taps; ++from) {
      const double offset = (static_cast<double>(tap) - static_cast<double>(lead)) * step - from;
      if (std::abs(offset) >= reach) continue;
      const double phase = std::numbers::pi * cutoff * offset,
                   window = std::cos(kQuarterTurn * offset / reach);
      const auto weight =
          static_cast<float>(step * cutoff * window * window * (phase == 0 ? 1 : std::sin(phase) / phase));
      for (size_t filter = 0; filter < filterCount_; ++filter) {
        filters_[filter * taps + tap] += weight * hrtf_.filters[filter * hrtf_.taps + from];
      }
    }
  }
}

void BinauralOutput::buildSpeakerResponses() {
  const size_t taps = shape_.feedPast = shape_.pointPast + shape_.earPast;
  speakerResponses_.resize(2 * kSpeakers.size() * taps);
  std::array<float, kMaxHrtfFilters> gains;
  for (size_t i = 0; i < 2 * kSpeakers.size(); ++i) {
    const CubicTap delay(
        lookUp(static_cast<int>(i % 2), kSpeakers[i / 2], 1, std::span(gains).first(filterCount_)));
    float* response = &speakerResponses_[i * taps + delay.nearest];
    for (size_t tap = 0; tap < shape_.pointPast; ++tap) {
      float sum = 0;
      for (size_t filter = 0; filter < filterCount_; ++filter)
        sum += gains[filter] * filters_[filter * shape_.pointPast + tap];
      for (size_t k = 0; k < delay.weights.size(); ++k) response[tap + k] += sum * delay.weights[k];
    }
  }
}

float BinauralOutput::lookUp(int ear, Angles angles, float level, std::span<float> gains) const {
  const double column = (angles.azimuth / 360 + 1) * hrtf_.azimuths;
  const double row = (angles.elevation + 90) / 180 * (hrtf_.elevations - 1);
  const int left = static_cast<int>(column),
            below = std::clamp(static_cast<int>(row), 0, hrtf_.elevations - 2);
  const auto across = static_cast<float>(column - left), up = static_cast<float>(row - below);
  const std::array<float, 4> shares{(1 - across) * (1 - up), across * (1 - up), (1 - across) * up,
                                    across * up};
  const std::array<int, 2> columns{left % hrtf_.azimuths, (left + 1) % hrtf_.azimuths};
  std::array<const float*, 4> weights;
  float delay = 0;
  for (int i = 0; i < 4; ++i) {
    const size_t response = hrtf_.responseAt(ear, below + i / 2, columns[i % 2]);
    weights[i] = &hrtf_.weights[response * filterCount_];
    delay += shares[i] * hrtf_.delays[response];
  }
  for (size_t k = 0; k < gains.size(); ++k) {
    gains[k] = level * (shares[0] * weights[0][k] + shares[1] * weights[1][k] + shares[2] * weights[2][k] +
                        shares[3] * weights[3][k]);
  }
  return 1 + std::max(delay, 0.0F) * static_cast<float>(sampleRate_);
}

void BinauralOutput::aimPoint(const Subtense& source, double headroom, std::span<float> gains,
                              EarDelays& delays) const {
  const Angles fromCentre = anglesOf(source.direction);
  std::array<Angles, 2> angles{fromCentre, fromCentre};
  std::array<double, 2> levels{1, 1};
  if (source.distance < hrtf_.radius) {
    // Nearer than the measurements, each ear has its own angle and distance. Inside the head that fades away.
    const Vec3 position = offTheHead(source.direction * source.distance);
    const double outside = rampBetween(source.distance, 0, kHeadRadius);
    for (int ear = 0; ear < 2; ++ear) {
      const Vec3 measured = onMeasuredSphere(position, ear, hrtf_.radius);
      angles[ear] = anglesOf(measured);
      levels[ear] = std::pow(
          length(position) / wayToEar(position, ear) * wayToEar(measured, ear) / hrtf_.radius, outside);
    }
  }
  const double limit = std::min(1.0, headroom / std::max(levels[0], levels[1]));
  for (int ear = 0; ear < 2; ++ear) {
    delays[ear] = lookUp(ear, angles[ear], static_cast<float>(levels[ear] * limit),
                         gains.subspan(ear * filterCount_, filterCount_));
  }
}

void BinauralOutput::addPoints(const Kernels& kernels, BusBank& points, BusBank& out) const {
  const size_t taps = shape_.pointPast;
  for (size_t i = 0; i < points.count(); ++i) {
    kernels.convolveAdding(points.bus(i), &filters_[i % filterCount_ * taps], taps,
                           out.bus(i / filterCount_));
  }
}

void BinauralOutput::addFeeds(const Kernels& kernels, BusBank& feeds, std::span<Quantum> out) const {
  const size_t taps = shape_.feedPast;
  for (size_t i = 0; i < 2 * kSpeakers.size(); ++i) {
    kernels.convolveAdding(feeds.bus(i / 2), &speakerResponses_[i * taps], taps, out[i % 2].data());
  }
}

}  // namespace earshot
