#include "tests/support/ringing.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

namespace earshot {
namespace {

/// Five resonators in a row. The highest is narrower, as a digital filter's octave is warped there.
Signal inBand(Signal signal, int band) {
  const double turn = 2 * std::numbers::pi * std::array{350, 2500, 12500}[band] / 48000;
  const double width = std::sin(turn) / (band == 2 ? 5 : 1.8);
  for (int pass = 0; pass < 5; ++pass) {
    double last = 0, beforeLast = 0;
    for (float& sample : signal) {
      // The offset keeps a long silence clear of denormal numbers; the filter passes none of it.
      const double now =
          (sample + 1e-25 + 2 * std::cos(turn) * last - (1 - width) * beforeLast) / (1 + width);
      sample = static_cast<float>(width * (now - beforeLast));
      beforeLast = last;
      last = now;
    }
  }
  return signal;
}

double productOf(std::span<const float> a, std::span<const float> b) {
  double sum = 0;
  for (size_t i = 0; i < std::min(a.size(), b.size()); ++i) sum += double{a[i]} * b[i];
  return sum;
}

}  // namespace

Ringing ringingOf(std::span<const float> frames, size_t channels, int band) {
  std::vector<double> left(frames.size() / channels);
  for (size_t channel = 0; channel < channels; ++channel) {
    const Signal filtered = inBand(channelOf(frames, channels, channel), band);
    for (size_t i = 0; i < left.size(); ++i) left[i] += double{filtered[i]} * filtered[i];
  }
  std::partial_sum(left.rbegin(), left.rend(), left.rbegin());

  double count = 0, times = 0, levels = 0, squares = 0, products = 0;
  for (size_t i = 0; i < left.size(); i += 8) {
    const double time = static_cast<double>(i) / 48000, level = 10 * std::log10(left[i] / left[0] + 1e-30);
    if (level > -5 || level < -25) continue;
    count += 1;
    times += time;
    levels += level;
    squares += time * time;
    products += time * level;
  }
  const double slope = (count * products - times * levels) / (count * squares - times * times);
  Signal click(4800);
  click[0] = 1;
  click = inBand(click, band);
  return {10 * std::log10(left[0] / productOf(click, click)), -60 / slope};
}

double likenessOf(std::span<const float> a, std::span<const float> b, int most) {
  double largest = 0;
  for (int lag = 0; lag <= most; ++lag)
    largest =
        std::max({largest, std::abs(productOf(a.subspan(lag), b)), std::abs(productOf(a, b.subspan(lag)))});
  return largest / std::sqrt(productOf(a, a) * productOf(b, b));
}

double echoDensityOf(std::span<const float> signal) {
  const auto size = static_cast<double>(signal.size());
  const double deviation = std::sqrt(productOf(signal, signal) / size);
  const auto beyond =
      std::ranges::count_if(signal, [&](float sample) { return std::abs(sample) > deviation; });
  return static_cast<double>(beyond) / size / std::erfc(1 / std::numbers::sqrt2);
}

}  // namespace earshot
