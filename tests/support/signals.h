// Making and measuring audio.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace earshot {

using Signal = std::vector<float>;

Signal toneSignal(double hertz, size_t frames, double sampleRate = 48000);
Signal noiseSignal(size_t frames, unsigned seed = 1);

/// One channel of interleaved frames, from frame `first` on.
Signal channelOf(std::span<const float> frames, size_t channels, size_t channel, size_t first = 0);

/// The mean square, in decibels.
double levelOf(std::span<const float> signal);

/// The amplitude of one frequency, in decibels.
double levelAt(std::span<const float> signal, double hertz, double sampleRate = 48000);

/// How many samples `late` is behind `early`, within ±`most`.
int lagOf(std::span<const float> early, std::span<const float> late, int most);

/// Over windowed frames of 4,096 samples that overlap by half: the most that lies above 4 kHz in any one, in
/// decibels beside the whole frame. Frames more than 80 dB below the loudest are silence.
double worstSplatter(std::span<const float> signal, double sampleRate = 48000);

}  // namespace earshot
