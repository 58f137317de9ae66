#include "runtime/sound/rendering/reverberation/delay_network.h"

#include <cassert>
#include <random>

#include "runtime/sound/rendering/reverberation/fetch_soon.h"

namespace earshot {
namespace {

/// Seconds. Together the lines hold 0.54 s, which is 0.54 modes a hertz: by Schroeder's rule of 0.15 for each
/// second of decay, no single mode stands out of a tail of up to 3.6 s. Longer ones fall out of the cache.
constexpr double kShortestLine = 0.021, kLongestLine = 0.05;
/// Seconds between the input's pulses, over all lines. They stand for the first reflections; each one comes
/// back as sixteen more. Half this spacing cost half as much again.
constexpr double kPulseSpacing = 0.001;
/// Frames. Pulses lie on whole vectors, which are read twice as quickly.
constexpr uint32_t kPulseGrid = 8;
/// Of the first 300, the one whose level strays least in the lower bands: 0.4 dB at worst, where 1.2 is
/// usual.
constexpr uint32_t kPulseSeed = 20;

uint32_t primeFrom(uint32_t number) {
  for (uint32_t factor = 2; factor * factor <= number; ++factor) {
    if (number % factor == 0) return primeFrom(number + 1);
  }
  return number;
}

uint32_t wholeQuantaOver(uint32_t frames) { return (frames + kQuantum - 1) / kQuantum * kQuantum; }

/// Spreads pulses over the line's length, with the energy that would flow through it in that time. `turn` is
/// which of every sixteen pulses is this line's.
void scatterPulses(NetworkPlan::Line& line, size_t turn, double sampleRate, std::mt19937& random) {
  const uint32_t length = line.taps[0].delay;
  const double spacing = kPulseSpacing * sampleRate;
  for (size_t slot = turn; line.tapCount < line.taps.size(); slot += kNetworkLines) {
    const double jitter = static_cast<double>(random() % 1024) / 1024;
    const auto delay =
        static_cast<uint32_t>((static_cast<double>(slot) + jitter) * spacing) / kPulseGrid * kPulseGrid;
    if (delay >= length) break;
    line.taps[line.tapCount++] = {delay, random() % 2 == 0 ? 1.0F : -1.0F};
  }
  const float size = std::sqrt(static_cast<float>(length) / static_cast<float>(line.tapCount - 1));
  for (size_t i = 1; i < line.tapCount; ++i) line.taps[i].weight *= size;
}

}  // namespace

NetworkPlan::NetworkPlan(double sampleRate) {
  std::mt19937 random(kPulseSeed);
  ringSize_ = wholeQuantaOver(static_cast<uint32_t>(kLongestLine * sampleRate)) + 2 * kQuantum;
  for (size_t i = 0; i < kNetworkLines; ++i) {
    Line& line = lines_[i];
    const double share = static_cast<double>(i) / (kNetworkLines - 1);
    const double seconds = kShortestLine * std::pow(kLongestLine / kShortestLine, share);
    line.taps[line.tapCount++].delay = primeFrom(static_cast<uint32_t>(seconds * sampleRate));
    assert(line.taps[0].delay >= kQuantum);
    // Taking turns in sevens keeps long and short lines mixed.
    scatterPulses(line, i * 7 % kNetworkLines, sampleRate, random);
    line.behind = ringSize_;
    ringSize_ += wholeQuantaOver(line.taps[0].delay) + kQuantum;
  }
}

void NetworkPlan::advance() {
  head_ = (head_ + kQuantum) % ringSize_;
  const auto place = [&](uint32_t behind) {
    return behind <= head_ ? head_ - behind : head_ + ringSize_ - behind;
  };
  for (Line& line : lines_) {
    line.writeAt = place(line.behind);
    line.readAt[0] = place(line.behind + line.taps[0].delay);
    for (size_t i = 1; i < line.tapCount; ++i) line.readAt[i] = place(line.taps[i].delay);
  }
}

DelayNetwork::DelayNetwork(const NetworkPlan& plan, double decay, Memory* memory)
    : ring_(plan.ringSize() / kQuantum + 1, memory) {
  const auto kept = [&](double frames) { return std::pow(1e-3, frames / decay); };
  // The mixing only adds and subtracts, so this is what makes it lossless.
  const double mixScale = 1 / std::sqrt(double{kNetworkLines});
  // A flow of this much energy a frame, dying away, adds up to 1.
  const double flow = 1 - kept(2);
  for (size_t i = 0; i < kNetworkLines; ++i) {
    const NetworkPlan::Line& line = plan.lines()[i];
    for (size_t k = 0; k < line.tapCount; ++k) {
      const double weight = k == 0 ? 1 : line.taps[k].weight * std::sqrt(flow);
      gains_[i][k] = static_cast<float>(mixScale * weight * kept(line.taps[k].delay));
    }
  }
}

void DelayNetwork::prepare(const NetworkPlan& plan) const {
  for (const NetworkPlan::Line& line : plan.lines())
    fetchSoon(reinterpret_cast<const float*>(ring_.data()) + line.readAt[0]);
}

void DelayNetwork::run(const Kernels& kernels, const NetworkPlan& plan, const float* in,
                       std::span<float* const> sums) {
  float* ring = reinterpret_cast<float*>(ring_.data());
  std::copy_n(in, kQuantum, ring + plan.head());
  if (plan.head() == 0) ring_.back() = ring_.front();

  std::array<Quantum, kNetworkLines> arriving;
  std::array<float*, kNetworkLines> leaving;
  bool writesFront = false;
  for (size_t i = 0; i < kNetworkLines; ++i) {
    const NetworkPlan::Line& line = plan.lines()[i];
    kernels.sumTaps(ring, {line.readAt.data(), gains_[i].data(), line.tapCount}, arriving[i].data());
    leaving[i] = ring + line.writeAt;
    writesFront = writesFront || line.writeAt == 0;
  }
  kernels.mixLines(arriving.data(), leaving.data());
  if (writesFront) ring_.back() = ring_.front();
  for (size_t i = 0; i < sums.size(); ++i) kernels.add(leaving[i], sums[i]);
}

}  // namespace earshot
