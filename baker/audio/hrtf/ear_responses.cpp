#include "baker/audio/hrtf/ear_responses.h"

#include <bit>

#include "baker/audio/hrtf/spectrum.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {
namespace {

/// Below this, measurements hold more of the room and the loudspeaker than of the head.
constexpr double kLowestMeasuredHz = 200;

/// Samples by which a response lags its minimum-phase twin, in the band where the ear compares times.
double excessDelay(Spectrum spectrum, std::span<const double> logMagnitudes, double hzPerBin) {
  const Spectrum quickest = minimumPhase(logMagnitudes);
  for (size_t k = 0; k < spectrum.size(); ++k) {
    spectrum[k] *= std::conj(quickest[k]) / (1 + std::pow(static_cast<double>(k) * hzPerBin / 1500, 4));
  }
  const std::vector<double> likeness = signalOf(spectrum);
  const auto size = std::ssize(likeness);
  const auto peak =
      std::ranges::max_element(likeness, {}, [](double v) { return std::abs(v); }) - likeness.begin();
  const double before = likeness[(peak + size - 1) % size], after = likeness[(peak + 1) % size];
  const double bend = before - 2 * likeness[peak] + after;
  return static_cast<double>(peak > size / 2 ? peak - size : peak) +
         (bend != 0 ? (before - after) / (2 * bend) : 0);
}

EarResponse analyseEar(const MeasuredEar& ear, double sampleRate) {
  const size_t size = std::bit_ceil(std::max<size_t>(2 * ear.response.size(), 1024));
  const Spectrum spectrum = spectrumOf(std::vector<double>(ear.response.begin(), ear.response.end()), size);
  std::vector<double> logs;
  for (const auto bin : spectrum) logs.push_back(std::log(std::norm(bin) + 1e-30) / 2);
  const double hzPerBin = sampleRate / static_cast<double>(size);
  EarResponse response;
  response.delay = ear.delay + excessDelay(spectrum, logs, hzPerBin) / sampleRate;
  for (size_t k = 0; k < kEarBins; ++k) {
    const double hz = kHrtfSampleRate / 2.0 * static_cast<double>(k) / (kEarBins - 1);
    const double bin = std::clamp(hz, kLowestMeasuredHz, std::min(0.45 * sampleRate, 19000.0)) / hzPerBin;
    const auto below = static_cast<size_t>(bin);
    response.logMagnitudes[k] = std::lerp(logs[below], logs[below + 1], bin - std::floor(bin));
  }
  return response;
}

/// The nearest measurements count by far the most; across a gap, those round its rim blend.
EarResponse blendNearest(const MeasuredHrtf& measured, std::span<const EarResponse> responses,
                         Vec3 direction) {
  std::vector<double> weights;
  for (const Measurement& measurement : measured.measurements) {
    const double apart = 1 - dot(measurement.direction, direction) + 1e-5;
    weights.push_back(1 / (apart * apart));
  }
  const double least = std::ranges::max(weights) / 30;
  double total = 0;
  for (double& weight : weights) total += weight = std::max(weight - least, 0.0);
  EarResponse blend;
  for (size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] == 0) continue;
    const double share = weights[i] / total;
    blend.delay += share * responses[i].delay;
    for (size_t k = 0; k < kEarBins; ++k) blend.logMagnitudes[k] += share * responses[i].logMagnitudes[k];
  }
  return blend;
}

/// Makes the two ears' power together 1 on average, as a loudspeaker layout's is.
void equaliseDiffuseField(std::vector<EarResponse>& responses, std::span<const double> areas) {
  for (size_t k = 0; k < kEarBins; ++k) {
    double power = 0, area = 0;
    for (size_t i = 0; i < responses.size(); ++i) {
      power += areas[i] * std::exp(2 * responses[i].logMagnitudes[k]);
      area += areas[i];
    }
    for (EarResponse& response : responses) response.logMagnitudes[k] -= std::log(2 * power / area) / 2;
  }
}

}  // namespace

std::vector<EarResponse> responsesOnGrid(const MeasuredHrtf& measured, const Hrtf& shape) {
  std::vector<EarResponse> grid;
  std::vector<double> areas;
  for (int ear = 0; ear < 2; ++ear) {
    std::vector<EarResponse> responses;
    for (const Measurement& measurement : measured.measurements) {
      responses.push_back(analyseEar(measurement.ears[ear], measured.sampleRate));
    }
    for (int row = 0; row < shape.elevations; ++row) {
      for (int column = 0; column < shape.azimuths; ++column) {
        const Angles angles{360.0 * column / shape.azimuths, 180.0 * row / (shape.elevations - 1) - 90};
        grid.push_back(blendNearest(measured, responses, directionOf(angles)));
        areas.push_back(std::cos(angles.elevation * kDegree));
      }
    }
  }
  equaliseDiffuseField(grid, areas);
  const double earliest = std::ranges::min_element(grid, {}, &EarResponse::delay)->delay;
  for (EarResponse& response : grid) response.delay -= earliest;
  return grid;
}

}  // namespace earshot
