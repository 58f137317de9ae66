#include "baker/level/tiles/packed_column.h"

#include <bit>
#include <memory>
#include <new>
#include <utility>

#include <zstd.h>

#include "baker/base/cache/plain_values.h"

namespace earshot {
namespace {

/// A brick is its distance from the last one, a bit for each slice that differs from the one below, and those
/// slices.
constexpr size_t kMostFlatBrickBytes = sizeof(int32_t) + 1 + sizeof(Brick);

void flattenBricks(std::span<const PlacedBrick> bricks, Bytes& flat) {
  const size_t start = flat.size();
  flat.resize(start + bricks.size() * kMostFlatBrickBytes);
  uint8_t* out = &flat[start];
  int32_t place = 0;
  for (const PlacedBrick& brick : bricks) {
    const int32_t step = brick.place - place;
    place = brick.place;
    std::memcpy(out, &step, sizeof step);
    uint8_t* changes = out + sizeof step;
    out = changes + 1;
    unsigned changed = 0;
    uint64_t below = 0;
    for (int z = 0; z < kBrickSize; ++z) {
      const bool differs = brick.voxels[z] != below;
      below = brick.voxels[z];
      std::memcpy(out, &below, sizeof below);
      out += differs * sizeof below;
      changed |= unsigned{differs} << z;
    }
    *changes = static_cast<uint8_t>(changed);
  }
  flat.resize(out - flat.data());
}

void unflattenBricks(ByteReader& in, std::span<PlacedBrick> bricks) {
  int32_t place = 0;
  for (PlacedBrick& brick : bricks) {
    int32_t step = 0;
    const uint8_t* head = in.bytes(sizeof step + 1).data();
    std::memcpy(&step, head, sizeof step);
    brick.place = place += step;
    const unsigned changed = head[sizeof step];
    uint64_t slice = 0;
    const uint8_t* next = in.bytes(std::popcount(changed) * sizeof slice).data();
    for (int z = 0; z < kBrickSize; ++z) {
      if ((changed >> z) & 1) std::memcpy(&slice, std::exchange(next, next + sizeof slice), sizeof slice);
      brick.voxels[z] = slice;
    }
  }
}

}  // namespace

Bytes flattenLayers(const VoxelColumn& column) {
  Bytes flat;
  ByteWriter out(flat);
  for (const VoxelLayer& layer : column.layers) {
    putPlain(out, layer.surface.material, layer.surface.occluder);
    out.varint(layer.bricks.size());
    flattenBricks(layer.bricks, flat);
  }
  return flat;
}

Bytes packLayers(ByteSpan flattened) {
  // Negative levels skip the entropy coder, whose set-up would outweigh these few kilobytes.
  constexpr int kLevel = -1;
  thread_local const std::unique_ptr<ZSTD_CCtx, size_t (*)(ZSTD_CCtx*)> context(ZSTD_createCCtx(),
                                                                                ZSTD_freeCCtx);
  if (!context) throw std::bad_alloc();
  Bytes room(ZSTD_compressBound(flattened.size()));
  const size_t size =
      ZSTD_compressCCtx(context.get(), room.data(), room.size(), flattened.data(), flattened.size(), kLevel);
  if (ZSTD_isError(size)) throw std::bad_alloc();
  room.resize(size);
  return {room.begin(), room.end()};
}

VoxelColumn unpackColumn(Int2 at, ByteSpan packed) {
  thread_local const std::unique_ptr<ZSTD_DCtx, size_t (*)(ZSTD_DCtx*)> context(ZSTD_createDCtx(),
                                                                                ZSTD_freeDCtx);
  if (!context) throw std::bad_alloc();
  Bytes flat(ZSTD_getFrameContentSize(packed.data(), packed.size()));
  ByteReader in(flat, "a packed column");
  in.require(ZSTD_decompressDCtx(context.get(), flat.data(), flat.size(), packed.data(), packed.size()) ==
                 flat.size(),
             "it does not decompress");
  VoxelColumn column{at};
  while (in.remaining() > 0) {
    VoxelLayer& layer = column.layers.emplace_back();
    getPlain(in, layer.surface.material, layer.surface.occluder);
    layer.bricks.resize(in.count());
    unflattenBricks(in, layer.bricks);
  }
  return column;
}

}  // namespace earshot
