#include "baker/tools/render/synth.h"

#include <array>
#include <complex>
#include <numbers>
#include <random>

namespace earshot {
namespace {

constexpr double kSynthTurn = 2 * std::numbers::pi;

/// One channel of a loop. What rings past its end comes round to its start.
class SynthLoop {
 public:
  SynthLoop(double seconds, int sampleRate, unsigned seed)
      : samples(static_cast<size_t>(seconds * sampleRate)), rate_(sampleRate), random_(seed) {}

  std::vector<float> samples;

  double chance(double least, double most) {
    return least + (most - least) * static_cast<double>(random_()) / 4294967296.0;
  }

  /// A struck partial that falls to 1/e in `decay` seconds, while its pitch rises by the share `rise`.
  void ring(double time, double hertz, double amplitude, double decay, double rise = 0) {
    if (hertz * (1 + 7 * rise) > 0.45 * rate_) return;
    std::complex<double> wave = amplitude,
                         step = std::polar(std::exp(-1 / (decay * rate_)), kSynthTurn * hertz / rate_);
    const std::complex<double> chirp = std::polar(1.0, kSynthTurn * hertz * rise / (decay * rate_ * rate_));
    const auto first = static_cast<size_t>(time * rate_), count = static_cast<size_t>(7 * decay * rate_);
    for (size_t i = 0; i < count; ++i, wave *= step, step *= chirp) {
      samples[(first + i) % samples.size()] += static_cast<float>(wave.imag());
    }
  }

  /// Noise between two corners, with gentle slopes.
  void hiss(double low, double high, double amplitude) {
    std::vector<double> white(samples.size());
    for (double& sample : white) sample = chance(-amplitude, amplitude);
    const double lowRate = 1 - std::exp(-kSynthTurn * low / rate_),
                 highRate = 1 - std::exp(-kSynthTurn * high / rate_);
    double below = 0, within = 0;
    // The first pass leaves the filters as the loop's end finds them.
    for (size_t i = 0; i < 2 * samples.size(); ++i) {
      within += (white[i % white.size()] - within) * highRate;
      below += (within - below) * lowRate;
      if (i >= samples.size()) samples[i - samples.size()] += static_cast<float>(within - below);
    }
  }

 private:
  double rate_;
  std::mt19937 random_;
};

/// Van den Doel, "Physically based models for liquid sounds" (2005): a bubble is a ring whose pitch rises.
void synthWater(SynthLoop& loop, double seconds) {
  loop.hiss(250, 1800, 0.25);
  for (int bubble = 0; bubble < 500 * seconds; ++bubble) {
    const double hertz = 350 * std::exp2(loop.chance(0, 4.6)), depth = loop.chance(0, 1),
                 time = loop.chance(0, seconds);
    const double decay = 1 / (0.043 * hertz + 0.0014 * std::pow(hertz, 1.5));
    loop.ring(time, hertz, 0.12 * depth * depth * depth * std::pow(hertz / 350, 0.25), decay, 0.08);
  }
}

/// Eight bars of broken chords, each note with a felt hammer's knock.
void synthPiano(SynthLoop& loop, double seconds) {
  constexpr std::array<std::array<int, 4>, 8> kChords{{{50, 62, 65, 69},
                                                       {46, 62, 65, 70},
                                                       {53, 60, 65, 69},
                                                       {48, 60, 64, 67},
                                                       {43, 62, 67, 70},
                                                       {50, 62, 65, 74},
                                                       {45, 61, 64, 69},
                                                       {45, 64, 67, 73}}};
  constexpr std::array<int, 8> kPattern{0, 1, 2, 3, 6, 7, 5, 3};
  for (size_t note = 0; note < kChords.size() * kPattern.size(); ++note) {
    const int step = kPattern[note % kPattern.size()];
    const double hertz =
        440 * std::exp2((kChords[note / kPattern.size()][step % 4] - 69) / 12.0 + (step >= 4));
    const double time = seconds * static_cast<double>(note) / (kChords.size() * kPattern.size());
    const double strength = loop.chance(0.1, 0.14);
    for (int partial = 1; partial <= 20; ++partial) {
      const double amplitude = strength * std::sin(partial * 0.42) / 0.41 / std::pow(partial, 1.3);
      loop.ring(time, hertz * partial * std::sqrt(1 + 2e-4 * partial * partial), amplitude,
                0.6 / (1 + hertz * partial / 1200));
    }
    for (int knock = 0; knock < 12; ++knock) loop.ring(time, loop.chance(200, 12000), 0.012, 0.006);
  }
}

/// Runs of blows on an anvil.
void synthHammer(SynthLoop& loop, double seconds) {
  for (int beat = 0; beat < 2 * seconds; ++beat) {
    if (beat % 4 == 3) continue;
    const double time = beat * 0.5 + loop.chance(0, 0.03), strength = loop.chance(0.07, 0.11);
    loop.ring(time, 140, 2 * strength, 0.03);
    for (const double hertz : {620.0, 1130.0, 1790.0, 2870.0, 4310.0, 6150.0, 8900.0}) {
      loop.ring(time, hertz, strength * loop.chance(0.4, 1), 4 / std::sqrt(hertz));
    }
    for (int knock = 0; knock < 20; ++knock) loop.ring(time, loop.chance(300, 14000), strength / 4, 0.004);
  }
}

/// A pair of hands, with time between claps for a room to answer.
void synthClap(SynthLoop& loop, double seconds) {
  for (int clap = 0; clap < seconds / 2; ++clap) {
    loop.ring(2 * clap, loop.chance(850, 1000), 0.25, 0.005);
    for (int slap = 0; slap < 60; ++slap)
      loop.ring(2 * clap + loop.chance(0, 0.004), 300 * std::exp2(loop.chance(0, 4.5)), 0.04,
                loop.chance(0.002, 0.008));
  }
}

std::vector<float> synthChannel(const SynthRequest& request, unsigned seed) {
  const double seconds = request.name == "piano" ? 16 : 10;
  SynthLoop loop(seconds, request.sampleRate, seed);
  if (request.name == "water") synthWater(loop, seconds);
  if (request.name == "piano") synthPiano(loop, seconds);
  if (request.name == "hammer") synthHammer(loop, seconds);
  if (request.name == "clap") synthClap(loop, seconds);
  if (request.name == "noise") loop.hiss(20, 1e6, 0.25);
  const double turns = std::round(request.frequency * seconds) / static_cast<double>(loop.samples.size());
  for (size_t i = 0; request.name == "tone" && i < loop.samples.size(); ++i) {
    loop.samples[i] = static_cast<float>(0.25 * std::sin(kSynthTurn * turns * static_cast<double>(i)));
  }
  return std::move(loop.samples);
}

class SynthStream final : public SoundStream {
 public:
  explicit SynthStream(const SynthRequest& request) : loop_(request.loop) {
    for (unsigned i = 0; i < request.channels; ++i)
      channels_.push_back(synthChannel(request, 64 * request.seed + i));
  }

  size_t channelCount() const override { return channels_.size(); }

  size_t read(std::span<float> frames) override {
    size_t count = 0;
    for (; count < frames.size() / channelCount() && (loop_ || next_ < channels_[0].size());
         ++count, ++next_) {
      for (size_t i = 0; i < channelCount(); ++i)
        frames[count * channelCount() + i] = channels_[i][next_ % channels_[i].size()];
    }
    return count;
  }

 private:
  bool loop_;
  std::vector<std::vector<float>> channels_;
  size_t next_ = 0;
};

}  // namespace

const std::vector<std::string>& synthNames() {
  static const std::vector<std::string> names{"tone", "noise", "water", "piano", "hammer", "clap"};
  return names;
}

std::unique_ptr<SoundStream> openSynth(const SynthRequest& request) {
  return std::make_unique<SynthStream>(request);
}

}  // namespace earshot
