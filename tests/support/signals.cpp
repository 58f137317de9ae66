#include "tests/support/signals.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <random>

namespace earshot {
namespace {

constexpr double kSignalTurn = 2 * std::numbers::pi;

double hannAt(size_t index, size_t size) {
  return 0.5 - 0.5 * std::cos(kSignalTurn * static_cast<double>(index) / static_cast<double>(size));
}

/// Radix 2, by decimation in frequency. Bin k ends up at the bit-reversal of k.
void scrambledTransform(std::vector<std::complex<double>>& values) {
  for (size_t half = values.size() / 2; half > 0; half /= 2) {
    for (size_t k = 0; k < half; ++k) {
      const auto twiddle =
          std::polar(1.0, -std::numbers::pi * static_cast<double>(k) / static_cast<double>(half));
      for (size_t i = k; i < values.size(); i += 2 * half) {
        const auto difference = values[i] - values[i + half];
        values[i] += values[i + half];
        values[i + half] = difference * twiddle;
      }
    }
  }
}

}  // namespace

Signal toneSignal(double hertz, size_t frames, double sampleRate) {
  Signal signal(frames);
  for (size_t i = 0; i < frames; ++i)
    signal[i] = static_cast<float>(std::cos(kSignalTurn * hertz * static_cast<double>(i) / sampleRate));
  return signal;
}

Signal noiseSignal(size_t frames, unsigned seed) {
  std::mt19937 random(seed);
  Signal signal(frames);
  for (float& sample : signal) sample = static_cast<float>(random() >> 8) / (1 << 23) - 1;
  return signal;
}

Signal channelOf(std::span<const float> frames, size_t channels, size_t channel, size_t first) {
  Signal signal;
  for (size_t i = first * channels + channel; i < frames.size(); i += channels) signal.push_back(frames[i]);
  return signal;
}

double levelOf(std::span<const float> signal) {
  double sum = 1e-30;
  for (const double sample : signal) sum += sample * sample;
  return 10 * std::log10(sum / static_cast<double>(signal.size()));
}

double levelAt(std::span<const float> signal, double hertz, double sampleRate) {
  std::complex<double> sum;
  for (size_t i = 0; i < signal.size(); ++i) {
    sum += signal[i] * hannAt(i, signal.size()) *
           std::polar(1.0, kSignalTurn * hertz * static_cast<double>(i) / sampleRate);
  }
  return 20 * std::log10(4 * std::abs(sum) / static_cast<double>(signal.size()) + 1e-15);
}

int lagOf(std::span<const float> early, std::span<const float> late, int most) {
  int best = 0;
  double highest = -1e300;
  for (int lag = -most; lag <= most; ++lag) {
    double sum = 0;
    for (int i = most; i + most < std::min(std::ssize(early), std::ssize(late)); ++i)
      sum += early[i] * late[i + lag];
    if (sum > highest) best = lag;
    highest = std::max(highest, sum);
  }
  return best;
}

double worstSplatter(std::span<const float> signal, double sampleRate) {
  constexpr size_t kBits = 12, kFrame = 1 << kBits;
  std::vector<double> wholes, highs;
  for (size_t first = 0; first + kFrame <= signal.size(); first += kFrame / 2) {
    std::vector<std::complex<double>> bins(kFrame);
    for (size_t i = 0; i < kFrame; ++i) bins[i] = signal[first + i] * hannAt(i, kFrame);
    scrambledTransform(bins);
    double whole = 0, high = 1e-300;
    for (size_t i = 0; i < kFrame; ++i) {
      size_t bin = 0;
      for (size_t bit = 0; bit < kBits; ++bit) bin = bin << 1 | (i >> bit & 1);
      whole += std::norm(bins[i]);
      if (static_cast<double>(std::min(bin, kFrame - bin)) * sampleRate / kFrame > 4000)
        high += std::norm(bins[i]);
    }
    wholes.push_back(whole);
    highs.push_back(high);
  }
  const double quietest = 1e-8 * std::ranges::max(wholes);
  double worst = quietest > 0 ? -300 : 0;
  for (size_t i = 0; i < wholes.size(); ++i) {
    if (wholes[i] > quietest) worst = std::max(worst, 10 * std::log10(highs[i] / wholes[i]));
  }
  return worst;
}

}  // namespace earshot
