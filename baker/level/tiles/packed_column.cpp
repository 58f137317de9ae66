#include "baker/level/tiles/packed_column.h"

#include <bit>
#include <utility>

#include "baker/base/cache/plain_values.h"
#include "baker/level/tiles/quick_pack.h"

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

Bytes packLayers(ByteSpan flattened) { return quickPack(flattened); }

VoxelColumn unpackColumn(Int2 at, ByteSpan packed) {
  const Bytes flat = quickUnpack(packed);
  ByteReader in(flat, "a packed column");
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
