#include "baker/level/tiles/classified_column.h"

#include <bit>

#include "baker/base/cache/plain_values.h"
#include "baker/level/tiles/packed_column.h"

namespace earshot {
namespace {

constexpr uint64_t kLowestXOfRows = 0x0101010101010101;

/// Within the column; x and y from its corner.
VoxelBounds boundsOfBrick(const PlacedBrick& brick) {
  uint64_t shadow = 0;
  unsigned zs = 0;
  for (int z = 0; z < kBrickSize; ++z) {
    shadow |= brick.voxels[z];
    zs |= unsigned{brick.voxels[z] != 0} << z;
  }
  uint64_t xs = shadow;
  for (const int shift : {32, 16, 8}) xs |= xs >> shift;
  const auto top = [](uint64_t bits) { return 63 - std::countl_zero(bits); };
  const Int3 corner = brick.position() * kBrickSize;
  return {corner + Int3{std::countr_zero(xs), std::countr_zero(shadow) / 8, std::countr_zero(zs)},
          corner + Int3{top(xs & 0xFF), top(shadow) / 8, top(zs)}};
}

void addToSides(const PlacedBrick& brick, std::array<Digest, 4>& sides) {
  constexpr std::array<uint64_t, 4> kSideVoxels{kLowestXOfRows, kLowestXOfRows << 7, 0xFF,
                                                uint64_t{0xFF} << 56};
  for (int side = 0; side < 4; ++side) {
    if (brick.position()[side / 2] != (side % 2) * 7) continue;
    std::array<uint64_t, kBrickSize + 1> touching{};
    uint64_t any = 0;
    for (int z = 0; z < kBrickSize; ++z) any |= touching[z] = brick.voxels[z] & kSideVoxels[side];
    touching.back() = brick.place;
    if (any != 0) sides[side] += digestOf(bytesOf(&touching));
  }
}

}  // namespace

ClassifiedColumn summarizeColumn(const VoxelColumn& classified, const LevelInfo& level) {
  const Bytes flat = flattenLayers(classified);
  ClassifiedColumn summary{packLayers(flat), profileColumn(classified, level)};
  KeyBuilder content("content");
  content.add(digestOf(flat), classified.at, level.voxelSize, level.threshold);
  Int3 low{INT32_MAX, INT32_MAX, INT32_MAX}, high = -low;
  for (const VoxelLayer& layer : classified.layers) {
    content.add(level.materials[layer.surface.material].occlusion);
    uint64_t voxels = 0;
    for (const PlacedBrick& brick : layer.bricks) {
      for (const uint64_t slice : brick.voxels) voxels += std::popcount(slice);
      const VoxelBounds bounds = boundsOfBrick(brick);
      low = lowest(low, bounds.low);
      high = highest(high, bounds.high);
      if (level.blocks(layer.surface)) addToSides(brick, summary.sides);
    }
    summary.solidVoxels += voxels;
    if (layer.surface.occluder == Occluder::kLocal) summary.localVoxels += voxels;
  }
  const Int3 corner = Int3{classified.at.x, classified.at.y, 0} * kTileSize;
  summary.bounds = {corner + low, corner + high};
  summary.content = content.key();
  return summary;
}

Bytes saveClassified(const ClassifiedColumn& column) {
  Bytes entry;
  ByteWriter out(entry);
  putPlain(out, column.bounds, column.solidVoxels, column.localVoxels, column.content, column.sides);
  putList(out, column.profile);
  putList(out, column.packed);
  return entry;
}

ClassifiedColumn restoreClassified(ByteSpan entry) {
  ClassifiedColumn column;
  ByteReader in(entry, "a cache entry");
  getPlain(in, column.bounds, column.solidVoxels, column.localVoxels, column.content, column.sides);
  getList(in, column.profile);
  getList(in, column.packed);
  return column;
}

}  // namespace earshot
