#include "formats/chunk_kinds.h"

#include <algorithm>

#include "formats/reverb_rows.h"

namespace earshot {
namespace {

constexpr ChunkKind kChunkKinds[] = {
    {kLevelChunk, "the level", ChunkUse::kDecodedAtOnce},
    {kColumnChunk, "the voxels", ChunkUse::kStreamed, kLevelChunk},
    {kMoverChunk, "the doors and movers", ChunkUse::kDecodedAtOnce, kLevelChunk},
    {kSourceChunk, "the sources", ChunkUse::kKept},
    {kGainTableChunk, "the gain tables", ChunkUse::kKept},
    {kHrtfChunk, "the HRTF", ChunkUse::kKept},
    {kReverbChunk, "the absorptions", ChunkUse::kKept, kColumnChunk},
    {kReverbSquareChunk, "the reverb", ChunkUse::kStreamed, kReverbChunk,
     decodeAsColumnData<decodeReverbRows>},
    {kMapChunk, "the maps (the runtime derives them)", ChunkUse::kDecodedAtOnce, kLevelChunk},
    {kGainGridChunk, "the VBAP grids (the runtime builds them)", ChunkUse::kKept, kGainTableChunk},
};

}  // namespace

std::span<const ChunkKind> chunkKinds() { return kChunkKinds; }

const ChunkKind* kindOfChunk(ChunkType type) {
  const ChunkKind* found = std::ranges::find(kChunkKinds, type, &ChunkKind::type);
  return found == std::end(kChunkKinds) ? nullptr : found;
}

}  // namespace earshot
