#include "baker/tools/plot/storey_survey.h"

#include "baker/tools/plot/floor_plan.h"

namespace earshot {
namespace {

/// Metres above the floor, and below it.
constexpr double kEyeHeight = 1.3, kDeepestGround = 2.5;

}  // namespace

template <class Visit>
void StoreySurvey::forEachCell(Int2 corner, uint64_t layer, Visit visit) const {
  for (; layer; layer &= layer - 1) {
    const int bit = std::countr_zero(layer);
    const int x = ((corner.x + bit % 8) >> shift_) - origin_.x,
              y = ((corner.y + bit / 8) >> shift_) - origin_.y;
    if (x >= 0 && x < closed.size().x && y >= 0 && y < closed.size().y) visit(x, y);
  }
}

StoreySurvey::StoreySurvey(const MapSource& source, size_t storey, Int2 first, Int2 size, int cellShift)
    : closed({size.x, size.y, 1}),
      cut(closed),
      overhead(closed),
      local(closed),
      anywhere(closed),
      ground(static_cast<size_t>(size.x) * size.y, source.voxels ? PlanCell::kNoGround : 0),
      origin_(first),
      shift_(cellShift) {
  if (!source.voxels) {
    readMaps(source, storey);
    return;
  }
  const Int3 low{first.x * (1 << shift_), first.y * (1 << shift_), 0};
  const VoxelBounds shown{low, low + Int3{size.x << shift_, size.y << shift_, 0}};
  for (const ChunkEntry& entry : source.voxels->columns().entries()) {
    const Int3 corner{entry.id.key[0] * kTileSize, entry.id.key[1] * kTileSize, 0};
    if (!shown.meets({corner, corner + Int3{kTileSize, kTileSize, 0}})) continue;
    const ColumnTable& columns = source.voxels->columns();
    readOutline(*columns.loaded(columns.indexOf({entry.id.key[0], entry.id.key[1]})), {corner.x, corner.y});
    for (int stack = 0; stack < 64; ++stack) {
      readStack(*source.voxels, source.level.storeys[storey],
                {corner.x + stack % 8 * kBrickSize, corner.y + stack / 8 * kBrickSize});
    }
  }
}

void StoreySurvey::readMaps(const MapSource& source, size_t storey) {
  const size_t size = source.usableSizes() - 1;
  const int shift = source.level.sizeShifts[size];
  source.stored.forEachColumn(storey, source.level, [&](Int2 column) {
    const uint64_t* rows = source.stored.tile(column, storey, size, source.level);
    for (int y = 0; y < kTileSize; ++y) {
      const uint64_t row = widenRow(rows[y >> shift], shift);
      for (int x = 0; x < kTileSize; x += kBrickSize) {
        mark(closed, {column.x * kTileSize + x, column.y * kTileSize + y}, row >> x & 0xFF);
      }
    }
  });
  cut = closed;
}

void StoreySurvey::readStack(const LevelView& view, Storey storey, Int2 corner) {
  const double voxelSize = view.level().voxelSize;
  const int32_t eye = std::min(storey.bottom + static_cast<int32_t>(kEyeHeight / voxelSize), storey.top - 1);
  const int32_t lowest = storey.bottom - static_cast<int32_t>(kDeepestGround / voxelSize) - 1;
  const int32_t top = std::min(storey.top, view.level().high.z + 2);
  uint64_t all = ~uint64_t{0}, atEye = 0, above = 0, hung = 0, dull = 0, grounded = 0;
  const Tile* tile = nullptr;
  for (int32_t z = top - 1; z >= lowest; --z) {
    const Int3 voxel{corner.x, corner.y, z};
    if (!tile || (z & (kTileSize - 1)) == kTileSize - 1) tile = view.tile(voxel >> kTileShift);
    const uint64_t solid = tile->blockingAt(brickPlaceOf(voxel))[z & 7];
    if (z >= storey.bottom) {
      all &= solid;
      hung |= above & ~solid;
      if (!tile->dulling.empty()) dull |= tile->bricks[tile->dulling[brickPlaceOf(voxel)]][z & 7];
    }
    if (z > eye) {
      above |= solid;
      continue;
    }
    if (z == eye) atEye = solid;
    const auto height = static_cast<float>((z + 1 - storey.bottom) * voxelSize);
    forEachCell(corner, solid & ~grounded, [&](int x, int y) {
      float& known = ground[static_cast<size_t>(y) * closed.size().x + x];
      known = std::max(known, height);
    });
    grounded |= solid;
  }
  mark(closed, corner, top > storey.bottom ? all : 0);
  mark(cut, corner, atEye);
  mark(overhead, corner, hung);
  mark(local, corner, dull);
}

void StoreySurvey::readOutline(const Column& column, Int2 corner) {
  std::array<uint64_t, 64> stacks{};
  for (const int32_t height : column.heights()) {
    const Tile& tile = *column.tileAt(height);
    for (int place = 0; place < kBricksPerTile; ++place) {
      for (const uint64_t layer : tile.blockingAt(place)) stacks[place % 64] |= layer;
    }
  }
  for (int stack = 0; stack < 64; ++stack)
    mark(anywhere, {corner.x + stack % 8 * kBrickSize, corner.y + stack / 8 * kBrickSize}, stacks[stack]);
}

void StoreySurvey::mark(BitVolume& plane, Int2 corner, uint64_t layer) {
  forEachCell(corner, layer, [&plane](int x, int y) { plane.set({x, x + 1, y}); });
}

}  // namespace earshot
