#include "baker/audio/hrtf/compact_hrtf.h"

#include <numeric>

#include "baker/audio/hrtf/ear_responses.h"
#include "baker/audio/hrtf/spectrum.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {
namespace {

/// Each voice pays a gain an ear for each filter. With the delay taken out, a response is over within
/// these 1.3 ms.
constexpr int kSharedFilters = 16;
constexpr size_t kSharedTaps = 64;

/// A response's bins, real and imaginary in turn, each scaled by how finely the ear hears there.
using HeardResponse = std::vector<double>;

double hearingWeight(size_t bin) {
  const double hz = kHrtfSampleRate / 2.0 * static_cast<double>(bin) / kSharedTaps;
  return 1 / std::sqrt(1 + hz / 500) / (1 + std::pow(hz / 15000, 8));
}

double heardProduct(const HeardResponse& a, const HeardResponse& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

HeardResponse asHeard(const EarResponse& response) {
  std::vector<double> taps = signalOf(minimumPhase(response.logMagnitudes));
  taps.resize(kSharedTaps);
  for (size_t n = 0; n < kSharedTaps; ++n) {
    const double fade =
        std::cos(kQuarterTurn * rampBetween(static_cast<double>(n), kSharedTaps / 2.0, kSharedTaps));
    taps[n] *= fade * fade;
  }
  HeardResponse heard;
  for (size_t k = 0; const auto bin : spectrumOf(taps, 2 * kSharedTaps)) {
    heard.insert(heard.end(), {bin.real() * hearingWeight(k), bin.imag() * hearingWeight(k)});
    ++k;
  }
  return heard;
}

std::vector<double> tapsOfHeard(const HeardResponse& heard) {
  Spectrum spectrum;
  for (size_t k = 0; 2 * k < heard.size(); ++k) {
    spectrum.push_back(std::complex(heard[2 * k], heard[2 * k + 1]) / hearingWeight(k));
  }
  std::vector<double> taps = signalOf(spectrum);
  taps.resize(kSharedTaps);
  return taps;
}

/// By power iteration. Each response counts at unit energy, so that the far ear is served as well as the
/// near.
std::vector<HeardResponse> principalComponents(const std::vector<HeardResponse>& responses) {
  const size_t size = responses[0].size();
  std::vector<HeardResponse> moments(size, HeardResponse(size)), components;
  for (const HeardResponse& response : responses) {
    const double energy = heardProduct(response, response);
    for (size_t row = 0; row < size; ++row) {
      for (size_t i = 0; i < size; ++i) moments[row][i] += response[row] / energy * response[i];
    }
  }
  while (components.size() < kSharedFilters) {
    HeardResponse guess(size, 1.0), next(size);
    for (int turn = 0; turn < 60; ++turn) {
      for (size_t row = 0; row < size; ++row) next[row] = heardProduct(moments[row], guess);
      for (const HeardResponse& known : components) {
        const double shared = heardProduct(next, known);
        for (size_t i = 0; i < size; ++i) next[i] -= shared * known[i];
      }
      const double norm = std::sqrt(heardProduct(next, next));
      // A simple set has fewer components than we look for, and what is left is rounding.
      if (norm < 1e-7 && turn > 0) return components;
      for (size_t i = 0; i < size; ++i) guess[i] = next[i] / (norm + 1e-300);
    }
    components.push_back(guess);
  }
  return components;
}

}  // namespace

Hrtf compactHrtf(const MeasuredHrtf& measured) {
  Hrtf hrtf;
  hrtf.credit = measured.credit;
  hrtf.radius = static_cast<float>(std::clamp(measured.radius, 0.25, 100.0));
  hrtf.azimuths = 36;
  hrtf.elevations = 19;
  hrtf.taps = kSharedTaps;
  std::vector<HeardResponse> responses;
  for (const EarResponse& response : responsesOnGrid(measured, hrtf)) {
    responses.push_back(asHeard(response));
    hrtf.delays.push_back(static_cast<float>(response.delay));
  }
  const std::vector<HeardResponse> components = principalComponents(responses);
  for (const HeardResponse& component : components) {
    for (const double tap : tapsOfHeard(component)) hrtf.filters.push_back(static_cast<float>(tap));
  }
  for (const HeardResponse& response : responses) {
    for (const HeardResponse& component : components) {
      hrtf.weights.push_back(static_cast<float>(heardProduct(response, component)));
    }
  }
  return hrtf;
}

}  // namespace earshot
