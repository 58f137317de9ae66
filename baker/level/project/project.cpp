#include "baker/level/project/project.h"

#include <map>

#include "baker/base/support/parallel.h"
#include "baker/level/classify/bricks.h"
#include "formats/map_codec.h"
#include "runtime/paths/maps/projection.h"

namespace earshot {
namespace {

/// Finds a brick's layers without a search, within one storey.
class BrickLayers {
 public:
  BrickLayers(const BrickList& bricks, Storey storey)
      : first_(PlacedBrick::placeOf({0, 0, storey.bottom >> kBrickShift})) {
    auto brick = std::ranges::lower_bound(bricks, first_, {}, &PlacedBrick::place);
    // No cell is closed in a storey with a height that holds nothing, so nothing far above one is asked for.
    for (; brick != bricks.end() && brick->position().z * kBrickSize < storey.top; ++brick) {
      const size_t index = brick->place - first_;
      if (index > byPlace_.size() + kLongestGap) break;
      byPlace_.resize(index + 1);
      byPlace_[index] = &brick->voxels;
    }
  }

  bool empty() const { return byPlace_.empty(); }

  uint64_t operator()(Int2 stack, int32_t z) const {
    const size_t index = PlacedBrick::placeOf({stack.x, stack.y, z >> kBrickShift}) - first_;
    return index < byPlace_.size() && byPlace_[index] ? (*byPlace_[index])[z & (kBrickSize - 1)] : 0;
  }

 private:
  static constexpr size_t kLongestGap =
      64 * 32;  ///< Places: four tiles, twice what rounding a band can skip.

  int32_t first_;
  std::vector<const Brick*> byPlace_;
};

MapRegion gatherRegion(Int2 at, std::span<const ColumnMaps* const> columns, const LevelInfo& level) {
  std::map<MapPlace, const uint64_t*> tiles;
  for (const ColumnMaps* column : columns) {
    const Int2 position = fromLowCorner(column->at, level);
    for (size_t i = 0; i < column->storeys.size(); ++i) {
      const MapPlace place{static_cast<uint8_t>(column->storeys[i]),
                           static_cast<uint8_t>(position.y % kMapRegionSize),
                           static_cast<uint8_t>(position.x % kMapRegionSize)};
      tiles[place] = &column->rows[i * (column->rows.size() / column->storeys.size())];
    }
  }
  MapRegion region(at);
  region.sizes.resize(level.sizeShifts.size());
  for (auto [place, rows] : tiles) {
    region.places.push_back(place);
    for (size_t size = 0; size < level.sizeShifts.size(); ++size) {
      const int side = mapTileSide(level.sizeShifts[size]);
      region.sizes[size].insert(region.sizes[size].end(), rows, rows + side);
      rows += side;
    }
  }
  return region;
}

Digest keyOfMapCells(const MapRegion& region, size_t size, const LevelInfo& level) {
  KeyBuilder key("map cells");
  key.add(columnsOfRegion(region.at, level), size, level.storeys.size())
      .addAll(level.sizeShifts)
      .addAll(region.places);
  return key.addAll(region.sizes[size]).addAll(region.sizes[size - (size > 0)]).key();
}

}  // namespace

ColumnMaps projectColumn(const VoxelColumn& column, const LevelInfo& level) {
  const BrickList bricks = blockingBricks(column, level);
  ColumnMaps maps{column.at};
  for (size_t storey = 0; storey < level.storeys.size(); ++storey) {
    const BrickLayers layers(bricks, level.storeys[storey]);
    if (layers.empty()) continue;
    for (const int shift : level.sizeShifts) {
      const MapTile tile = projectStorey(level.storeys[storey], shift, std::cref(layers));
      if (shift == level.sizeShifts.front()) {
        if (tile == MapTile{}) break;
        maps.storeys.push_back(static_cast<uint16_t>(storey));
      }
      maps.rows.insert(maps.rows.end(), tile.begin(), tile.begin() + mapTileSide(shift));
    }
  }
  return maps;
}

std::vector<Chunk> encodeMaps(std::span<const ColumnMaps> columns, const LevelInfo& level,
                              const Cache& cache) {
  std::map<Int2, std::vector<const ColumnMaps*>, decltype(&comesBefore)> byRegion(comesBefore);
  for (const ColumnMaps& column : columns) {
    const Int2 at = fromLowCorner(column.at, level);
    if (!column.storeys.empty())
      byRegion[{at.x >> kMapRegionShift, at.y >> kMapRegionShift}].push_back(&column);
  }
  // Maps that are open everywhere must still differ from maps that have not arrived.
  if (byRegion.empty()) byRegion[{}];
  std::vector<MapRegion> regions;
  regions.reserve(byRegion.size());
  for (const auto& [at, members] : byRegion) regions.push_back(gatherRegion(at, members, level));

  std::vector<Chunk> chunks(regions.size() * level.sizeShifts.size());
  parallelFor(chunks.size(), [&](size_t i) {
    const MapRegion& region = regions[i % regions.size()];
    const size_t size = i / regions.size();
    const auto code = [&] { return encodeMapCells(region, size, level); };
    const Bytes cells = cache.enabled() ? cache.remember(keyOfMapCells(region, size, level), code) : code();
    chunks[i] = makeMapChunk(region.at, level.sizeShifts[size], regions.size(), cells);
  });
  return chunks;
}

}  // namespace earshot
