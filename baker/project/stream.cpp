#include "baker/project/stream.h"

#include <algorithm>

#include <fmt/core.h>

#include "baker/support/user_error.h"

namespace earshot {
namespace {

bool holdsMaps(const Chunk& chunk) { return chunk.id.type == kMapChunk; }
bool holdsVoxels(const Chunk& chunk) { return chunk.id.type == kColumnChunk || chunk.id.type == kMoverChunk; }

uint64_t fileSizeOf(std::span<const Chunk> chunks) { return writeContainer(chunks, heapMemory()).size(); }

/// Drops the finest size of the maps, unless it is the only one.
bool dropFinestMaps(std::vector<Chunk>& chunks) {
  const auto coarsest = std::ranges::find_if(chunks, holdsMaps);
  if (coarsest == chunks.end()) return false;
  const int32_t finest = std::find_if(chunks.rbegin(), chunks.rend(), holdsMaps)->id.key[0];
  if (finest == coarsest->id.key[0]) return false;
  std::erase_if(chunks,
                [finest](const Chunk& chunk) { return holdsMaps(chunk) && chunk.id.key[0] == finest; });
  return true;
}

}  // namespace

Stream selectStream(std::vector<Chunk> chunks, StreamContent content, std::optional<uint64_t> maxBytes) {
  const auto keepMapsAlone = [&chunks] {
    std::erase_if(chunks,
                  [](const Chunk& chunk) { return !holdsMaps(chunk) && chunk.id.type != kLevelChunk; });
  };
  if (content == StreamContent::kMaps) keepMapsAlone();
  if (content == StreamContent::kVoxels) std::erase_if(chunks, holdsMaps);
  if (!maxBytes) return {std::move(chunks)};
  const uint64_t wanted = fileSizeOf(chunks);
  if (wanted <= *maxBytes) return {std::move(chunks)};

  std::string leftOut;
  if (content == StreamContent::kBoth && std::ranges::any_of(chunks, holdsMaps)) {
    // A receiver can derive the maps, so it loses nothing while the voxels fit.
    std::vector<Chunk> voxels = chunks;
    std::erase_if(voxels, holdsMaps);
    if (fileSizeOf(voxels) <= *maxBytes) {
      return {std::move(voxels),
              fmt::format(
                  "the maps are left out to stay within {} bytes; the runtime derives them from the voxels",
                  *maxBytes)};
    }
    std::erase_if(chunks, holdsVoxels);
    leftOut = "the voxels";
    if (fileSizeOf(chunks) > *maxBytes) {
      keepMapsAlone();
      leftOut = "all but the maps";
    }
  }
  int sizesDropped = 0;
  for (uint64_t size = 0; (size = fileSizeOf(chunks)) > *maxBytes; ++sizesDropped) {
    if (!dropFinestMaps(chunks)) {
      throw UserError(
          fmt::format("--max-bytes {} is too small: the least that this level takes is {}", *maxBytes, size));
    }
  }
  if (sizesDropped > 0) {
    leftOut += fmt::format(
        "{}the finest {}", leftOut.empty() ? "" : ", and ",
        sizesDropped == 1 ? "size of the maps" : fmt::format("{} sizes of the maps", sizesDropped));
  }
  return {std::move(chunks), fmt::format("left out to stay within {} bytes (the whole takes {}): {}",
                                         *maxBytes, wanted, leftOut)};
}

}  // namespace earshot
