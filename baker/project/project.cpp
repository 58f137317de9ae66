#include "baker/project/project.h"

#include <map>

#include "baker/classify/bricks.h"
#include "baker/support/parallel.h"
#include "formats/map_codec.h"
#include "runtime/maps/projection.h"

namespace earshot {
namespace {

/// Reads layers from a list of bricks, and is quick while they come from one brick.
class BrickLayers {
 public:
  explicit BrickLayers(const BrickList& bricks) : bricks_(bricks) {}

  uint64_t operator()(Int2 stack, int32_t z) {
    const int32_t place = PlacedBrick::placeOf({stack.x, stack.y, z >> kBrickShift});
    if (place != last_.place) {
      const auto found = std::ranges::lower_bound(bricks_, place, {}, &PlacedBrick::place);
      last_ = found != bricks_.end() && found->place == place ? *found : PlacedBrick{place};
    }
    return last_.voxels[z & (kBrickSize - 1)];
  }

 private:
  const BrickList& bricks_;
  PlacedBrick last_{INT32_MIN};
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

}  // namespace

ColumnMaps projectColumn(const VoxelColumn& column, const LevelInfo& level) {
  const BrickList bricks = blockingBricks(column, level);
  ColumnMaps maps{column.at};
  for (size_t storey = 0; storey < level.storeys.size(); ++storey) {
    for (const int shift : level.sizeShifts) {
      const MapTile tile = projectStorey(level.storeys[storey], shift, BrickLayers(bricks));
      if (shift == level.sizeShifts.front()) {
        if (tile == MapTile{}) break;
        maps.storeys.push_back(static_cast<uint16_t>(storey));
      }
      maps.rows.insert(maps.rows.end(), tile.begin(), tile.begin() + mapTileSide(shift));
    }
  }
  return maps;
}

std::vector<Chunk> encodeMaps(std::span<const ColumnMaps> columns, const LevelInfo& level) {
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
    chunks[i] = encodeMapChunk(regions[i % regions.size()], i / regions.size(), regions.size(), level);
  });
  return chunks;
}

}  // namespace earshot
