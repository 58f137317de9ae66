#include "runtime/paths/propagation/pane_finder.h"

#include <bit>

namespace earshot {
namespace {

/// Metres. A pane is looked for where the way by it is at most this much longer than the straight line.
constexpr double kWidestPaneDetour = 12;
/// Metres: bricks this near a pane's centre are part of it, so that a door or a window is one pane.
constexpr double kPaneRadius = 1.4;
/// A step ends at the first tile that holds anything, or after so many empty ones.
constexpr int kTilesPerPaneStep = 16;

double distanceToTile(Vec3 point, Int3 tile, double voxelSize) {
  const Vec3 low = tile.as<double>() * (kTileSize * voxelSize);
  return distance(point, lowest(highest(point, low), low + Vec3{1, 1, 1} * (kTileSize * voxelSize)));
}

/// The first and the last of the bits that are set in a byte.
std::array<int, 2> spanOfBits(unsigned bits) {
  return {std::countr_zero(bits), static_cast<int>(std::bit_width(bits)) - 1};
}

CellBox boundsOfBrick(const Brick& brick) {
  uint64_t plan = 0;
  unsigned xs = 0, ys = 0, zs = 0;
  for (int z = 0; z < kBrickSize; ++z) {
    plan |= brick[z];
    zs |= unsigned{brick[z] != 0} << z;
  }
  for (int y = 0; y < kBrickSize; ++y) {
    const unsigned row = (plan >> (8 * y)) & 0xFF;
    xs |= row;
    ys |= unsigned{row != 0} << y;
  }
  const auto x = spanOfBits(xs), y = spanOfBits(ys), z = spanOfBits(zs);
  return {{x[0], y[0], z[0]}, {x[1], y[1], z[1]}};
}

}  // namespace

void PaneFinder::start(const LevelInfo& level, Vec3 listener, Vec3 source, float leastGain) {
  listener_ = listener;
  source_ = source;
  leastGain_ = leastGain;
  count_ = 0;
  const Vec3 margin = Vec3{1, 1, 0.5} * (kWidestPaneDetour * 2 / 3);
  tiles_ = {
      highest(floorToInt((lowest(listener, source) - margin) / level.voxelSize), level.low) >> kTileShift,
      lowest(floorToInt((highest(listener, source) + margin) / level.voxelSize), level.high) >> kTileShift};
  next_ = tiles_.low;
}

bool PaneFinder::step(const LevelView& view) {
  const LevelInfo& level = view.level();
  const double longest = distance(listener_, source_) + kWidestPaneDetour;
  for (int turn = 0; turn < kTilesPerPaneStep; ++turn) {
    if (tiles_.empty() || next_.z > tiles_.high.z) return true;
    const Int3 at = next_;
    for (int axis = 0; ++next_[axis] > tiles_.high[axis] && axis < 2; ++axis) next_[axis] = tiles_.low[axis];
    view.spend(2);
    if (distanceToTile(listener_, at, level.voxelSize) + distanceToTile(source_, at, level.voxelSize) >
        longest)
      continue;
    const Tile* tile = view.tile(at);
    if (!tile || tile->patches.empty()) continue;
    view.spend(tile->patches.size() / 4);
    for (const SurfacePatch& patch : tile->patches) {
      if (opennessOf(level.materials[patch.surface.material].transmission) <= leastGain_ ||
          !level.blocks(patch.surface))
        continue;
      view.spend(6);
      meet(level, at * kTileSize + brickAtPlace(patch.place) * kBrickSize, tile->bricks[patch.brick],
           patch.surface.material);
    }
    return false;
  }
  return false;
}

void PaneFinder::meet(const LevelInfo& level, Int3 corner, const Brick& brick, uint16_t material) {
  const CellBox bounds = boundsOfBrick(brick);
  const Int3 size = bounds.high - bounds.low + Int3{1, 1, 1};
  const Vec3 centre = ((corner + bounds.low).as<double>() + size.as<double>() / 2) * level.voxelSize;
  // A floor, or a wall along the grid, that has both ends on one side is no way from one to the other.
  for (int axis = 0; axis < 3; ++axis) {
    const bool isSlab = size[axis] <= 4 && std::min(size[(axis + 1) % 3], size[(axis + 2) % 3]) == kBrickSize;
    if (isSlab && (listener_[axis] < centre[axis]) == (source_[axis] < centre[axis])) return;
  }
  int voxels = 0;
  for (const uint64_t slice : brick) voxels += std::popcount(slice);
  const double toListener = distance(centre, listener_) + 0.5, toSource = distance(centre, source_) + 0.5;
  if (toListener + toSource > distance(listener_, source_) + kWidestPaneDetour) return;
  const double gain = opennessOf(level.materials[material].transmission) / (toListener * toSource);
  add({material, centre, static_cast<float>(voxels), static_cast<float>(gain * gain * voxels)});
}

void PaneFinder::add(const Pane& piece) {
  const std::span known(panes_.data(), count_);
  for (Pane& pane : known) {
    if (pane.material != piece.material || distance(pane.centre, piece.centre) > kPaneRadius) continue;
    pane.voxels += piece.voxels;
    pane.centre = mix(pane.centre, piece.centre, double{piece.voxels / pane.voxels});
    pane.promise += piece.promise;
    return;
  }
  if (count_ < panes_.size()) {
    panes_[count_++] = piece;
    return;
  }
  // By the voxel, since the piece is only the first of its pane.
  const auto density = [](const Pane& pane) { return pane.promise / pane.voxels; };
  Pane& weakest = *std::min_element(known.begin(), known.end(),
                                    [&](const Pane& a, const Pane& b) { return density(a) < density(b); });
  if (density(weakest) < density(piece)) weakest = piece;
}

std::optional<Pane> PaneFinder::takeBest() {
  if (count_ == 0) return {};
  Pane& best = *std::max_element(panes_.begin(), panes_.begin() + count_,
                                 [](const Pane& a, const Pane& b) { return a.promise < b.promise; });
  return std::exchange(best, panes_[--count_]);
}

}  // namespace earshot
