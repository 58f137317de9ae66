// WAVE_FORMAT_EXTENSIBLE, and RF64 (EBU Tech 3306) beyond 4 GiB. libsndfile would give four or six channels a
// mask that was not asked for, and must seek back, which a pipe cannot.
#pragma once

#include "formats/layout.h"

namespace earshot {

constexpr int kWavMaskBits = 18, kWavLfeBit = 3;

/// Its bit in the channel mask, or -1 if it has none.
int wavBitOf(const Loudspeaker& speaker, const Layout& layout);

struct WavChannels {
  uint32_t mask = 0;
  std::vector<size_t> order;  ///< For each of the file's channels, the layout's.
};

/// No mask, and the order given.
WavChannels plainWavChannels(size_t count);

/// WAV's order and mask if every loudspeaker has a bit of its own, and plain channels if not.
WavChannels wavChannelsOf(const Layout& layout);

/// All that comes before the samples of a 32-bit float file.
Bytes floatWavHeader(const WavChannels& channels, int sampleRate, uint64_t frames);

}  // namespace earshot
