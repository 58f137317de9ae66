#include "runtime/api/cell_grid.h"

#include <bit>

#include "runtime/core/failure.h"
#include "runtime/paths/maps/map_window.h"

namespace earshot {
namespace {

constexpr const char* kBadGrid = "the grid is empty or beyond any level, or its shift is over 6";

template <class Visit>
void forEachCellOf(const CellBox& box, const Visit& visit) {
  for (int32_t z = box.low.z; z <= box.high.z; ++z) {
    for (int32_t y = box.low.y; y <= box.high.y; ++y) {
      for (int32_t x = box.low.x; x <= box.high.x; ++x) visit(Int3{x, y, z});
    }
  }
}

uint8_t cellOfSurface(Surface surface, const LevelInfo& level) {
  if (level.blocks(surface)) return EARSHOT_CELL_GLOBAL;
  return level.materials[surface.material].occlusion > level.threshold ? EARSHOT_CELL_LOCAL
                                                                       : EARSHOT_CELL_SOFT;
}

bool readStoredMap(const Scene& scene, Int2 column, size_t storey, int shift, MapTile& tile) {
  const LevelInfo& level = scene.level();
  const size_t size = std::ranges::find(level.sizeShifts, shift) - level.sizeShifts.begin();
  if (size >= scene.maps().completeSizes()) return false;
  if (const uint64_t* rows = scene.maps().tile(column, storey, size, level))
    std::copy_n(rows, mapTileSide(shift), tile.begin());
  return true;
}

}  // namespace

CellGrid::CellGrid(const EarshotGrid& grid) : shift_(static_cast<int>(grid.shift)) {
  requireArgument(grid.shift <= EARSHOT_MAX_CELL_SHIFT, kBadGrid);
  // Twice a level's reach, so that there is room for a margin round one at the very edge.
  const int64_t limit = (2 * kMaxVoxelIndex) >> shift_;
  for (int axis = 0; axis < 3; ++axis) {
    const int64_t first = grid.first[axis], end = first + grid.count[axis];
    requireArgument(-limit <= first && first < end && end <= limit, kBadGrid);
  }
  count_ = Int3{static_cast<int32_t>(grid.count[0]), static_cast<int32_t>(grid.count[1]),
                static_cast<int32_t>(grid.count[2])};
  box_.low = {grid.first[0], grid.first[1], grid.first[2]};
  box_.high = box_.low + count_ - Int3{1, 1, 1};
}

CellBox CellGrid::voxels() const {
  return {box_.low * (1 << shift_), (box_.low + count_) * (1 << shift_) - Int3{1, 1, 1}};
}

size_t CellGrid::requireRoom(const uint8_t* cells, size_t capacity, int layers) const {
  requireArgument(cells, "the cells are NULL");
  const double needed = static_cast<double>(count_.x) * count_.y * layers;
  if (needed > static_cast<double>(capacity))
    throw Failure(EARSHOT_FULL, "the grid has %.0f cells, which is more than the capacity", needed);
  return static_cast<size_t>(needed);
}

size_t CellGrid::indexOf(Int3 cell) const {
  const Int3 within = cell - box_.low;
  return (static_cast<size_t>(within.z) * count_.y + within.y) * count_.x + within.x;
}

CellBox CellGrid::cellsOfTile(Int3 tile) const {
  const int side = kTileSize >> shift_;
  return {highest(tile * side, box_.low),
          lowest(tile * side + Int3{side - 1, side - 1, side - 1}, box_.high)};
}

void CellGrid::readTile(const Tile& tile, Int3 at, const LevelInfo& level, uint8_t* cells,
                        uint16_t* materials) const {
  const CellBox wanted = voxels();
  for (const SurfacePatch& patch : tile.patches) {
    const Int3 origin = at * kTileSize + brickAtPlace(patch.place) * kBrickSize;
    if (!wanted.meets({origin, origin + Int3{kBrickSize - 1, kBrickSize - 1, kBrickSize - 1}})) continue;
    const uint8_t kind = cellOfSurface(patch.surface, level);
    for (int z = 0; z < kBrickSize; ++z) {
      for (uint64_t slice = tile.bricks[patch.brick][z]; slice != 0; slice &= slice - 1) {
        const int bit = std::countr_zero(slice);
        const Int3 cell = (origin + Int3{bit % kBrickSize, bit / kBrickSize, z}) >> shift_;
        if (!box_.meets({cell, cell}) || cells[indexOf(cell)] > kind) continue;
        cells[indexOf(cell)] = kind;
        if (materials) materials[indexOf(cell)] = patch.surface.material;
      }
    }
  }
}

void CellGrid::readVoxels(const LevelView& view, uint8_t* cells, uint16_t* materials, size_t capacity) const {
  const size_t count = requireRoom(cells, capacity, count_.z);
  std::fill_n(cells, count, EARSHOT_CELL_AIR);
  if (materials) std::fill_n(materials, count, 0);
  forEachCellOf({voxels().low >> kTileShift, voxels().high >> kTileShift}, [&](Int3 at) {
    if (const Tile* tile = view.tile(at)) return readTile(*tile, at, view.level(), cells, materials);
    forEachCellOf(cellsOfTile(at), [&](Int3 cell) { cells[indexOf(cell)] = EARSHOT_CELL_NOT_LOADED; });
  });
}

void CellGrid::readMap(const Scene& scene, const LevelView& view, size_t storey, uint8_t* cells,
                       size_t capacity) const {
  requireRoom(cells, capacity, 1);
  const int side = mapTileSide(shift_);
  CellBox columns{voxels().low >> kTileShift, voxels().high >> kTileShift};
  columns.high.z = columns.low.z;
  forEachCellOf(columns, [&](Int3 at) {
    MapTile tile{};
    const bool isLoaded = scene.hasVoxels()
                              ? deriveMapTile(view, {at.x, at.y}, scene.level().storeys[storey], shift_, tile)
                              : readStoredMap(scene, {at.x, at.y}, storey, shift_, tile);
    CellBox flat = cellsOfTile(at);
    flat.high.z = flat.low.z;
    forEachCellOf(flat, [&](Int3 cell) {
      const bool isClosed = (tile[cell.y - at.y * side] >> (cell.x - at.x * side)) & 1;
      const EarshotCell kind = isClosed ? EARSHOT_CELL_GLOBAL : EARSHOT_CELL_AIR;
      cells[indexOf(cell)] = isLoaded ? kind : EARSHOT_CELL_NOT_LOADED;
    });
  });
}

EarshotGrid gridAround(Vec3 centre, double reach, uint32_t shift, double voxelSize) {
  requireArgument(shift <= EARSHOT_MAX_CELL_SHIFT, kBadGrid);
  requireArgument(reach >= 0 && length(centre) + reach < 2 * kMaxVoxelIndex * voxelSize, kBadGrid);
  const double width = voxelSize * (1 << shift);
  EarshotGrid grid{.shift = shift};
  for (int axis = 0; axis < 3; ++axis) {
    grid.first[axis] = static_cast<int32_t>(std::floor((centre[axis] - reach) / width));
    grid.count[axis] =
        static_cast<int32_t>(std::floor((centre[axis] + reach) / width)) - grid.first[axis] + 1;
  }
  return grid;
}

}  // namespace earshot
