#include "formats/chunk_kinds.h"

#include <algorithm>

namespace earshot {
namespace {

constexpr ChunkKind kChunkKinds[] = {
    {kLevelChunk, "the level", ChunkUse::kDecodedAtOnce},
    {kColumnChunk, "the voxels", ChunkUse::kStreamed, kLevelChunk},
    {kMoverChunk, "the doors and movers", ChunkUse::kDecodedAtOnce, kLevelChunk},
    {kSourceChunk, "the sources", ChunkUse::kKept},
    {kGainTableChunk, "the gain tables", ChunkUse::kKept},
    {kHrtfChunk, "the HRTF", ChunkUse::kKept},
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
