#include "runtime/paths/maps/map_window.h"

#include <limits>

namespace earshot {

bool deriveMapTile(const LevelView& voxels, Int2 column, Storey storey, int shift, MapTile& tile) {
  int32_t height = storey.bottom >> kTileShift;
  const Tile* holder = voxels.tile({column.x, column.y, height});
  bool loaded = holder != nullptr;
  tile = projectStorey(storey, shift, [&](Int2 stack, int32_t z) {
    if (z >> kTileShift != height) holder = voxels.tile({column.x, column.y, height = z >> kTileShift});
    loaded = loaded && holder;
    if (!holder) return uint64_t{0};
    return holder->blockingAt(
        brickPlaceOf({stack.x * kBrickSize, stack.y * kBrickSize, z}))[z & (kBrickSize - 1)];
  });
  return loaded;
}

void MapWindow::open(size_t first, size_t end, size_t size, Vec3 listener, Vec3 emitter) {
  assert(first <= end && size < source_->level.sizeShifts.size());
  ++age_;
  firstStorey_ = first;
  endStorey_ = end;
  size_ = size;
  shift_ = source_->level.sizeShifts[size];
  ends_ = {listener, emitter};
  shortestUnseen_ = std::numeric_limits<double>::infinity();
}

void MapWindow::fill(Block& block, Int2 at) {
  block = {at, age_};
  const int columns = 1 << shift_, side = mapTileSide(shift_);
  for (int y = 0; y < columns; ++y) {
    for (int x = 0; x < columns; ++x) {
      const MapTile tile = tileOf({at.x * columns + x, at.y * columns + y});
      for (int row = 0; row < side; ++row) block.rows[y * side + row] |= tile[row] << (x * side);
    }
  }
}

// The map over several storeys is the minimum of theirs.
MapTile MapWindow::tileOf(Int2 column) {
  MapTile all{}, one{};
  if (firstStorey_ == endStorey_) return all;
  const int side = mapTileSide(shift_);
  std::fill_n(all.begin(), side, ~uint64_t{0} >> (64 - side));
  for (size_t storey = firstStorey_; storey < endStorey_; ++storey) {
    if (!readTile(column, storey, one)) {
      const double width = source_->level.voxelSize * kTileSize;
      const Vec3 low{column.x * width, column.y * width, 0}, high = low + Vec3{width, width, 0};
      const auto away = [&](Vec3 end) {
        return distance(Vec3{end.x, end.y, 0}, lowest(highest(end, low), high));
      };
      shortestUnseen_ = std::min(shortestUnseen_, away(ends_[0]) + away(ends_[1]));
      break;
    }
    uint64_t any = 0;
    for (int row = 0; row < side; ++row) any |= all[row] &= one[row];
    if (!any) break;
  }
  return all;
}

bool MapWindow::readTile(Int2 column, size_t storey, MapTile& tile) {
  constexpr uint64_t kTicksToCopy = 15, kTicksToDerive = 150;
  ticks_ += kTicksToCopy;
  const auto& [level, stored, voxels] = *source_;
  if (voxels && (size_ >= stored.completeSizes() || voxels->isChanged(column))) {
    ticks_ += kTicksToDerive;
    return deriveMapTile(*voxels, column, level.storeys[storey], shift_, tile);
  }
  if (!stored.covers(column, level)) return false;
  const uint64_t* rows = stored.tile(column, storey, size_, level);
  for (int row = 0; row < mapTileSide(shift_); ++row) tile[row] = rows ? rows[row] : 0;
  return true;
}

}  // namespace earshot
