#include "runtime/level/world/tile_painter.h"

#include <bit>

#include "runtime/core/raster/rasterize.h"

namespace earshot {

void TilePainter::paint(Int3 at, const Tile& baked, std::span<const MovingThing> things, Ajar ajar,
                        TileBuilder& builder) {
  baked_.clear();
  for (const SurfacePatch& patch : baked.patches) baked_.push_back(baked.bricks[patch.brick]);
  for (const MovingThing& thing : things) {
    if (thing.isHole && thing.touches(at, ajar)) cutHole(thing, at, baked);
  }

  builder.reset();
  for (size_t i = 0; i < baked_.size(); ++i)
    builder.add(baked.patches[i].place, baked.patches[i].surface, baked_[i]);
  for (const MovingThing& thing : things) {
    if (thing.isHole || !thing.touches(at, ajar)) continue;
    rasterize(thing, at);
    for (int place = 0; place < kBricksPerTile; ++place) builder.add(place, thing.surface, painted_[place]);
  }
}

void TilePainter::rasterize(const MovingThing& thing, Int3 at) {
  std::ranges::fill(painted_, Brick{});
  std::array<SnappedTriangle, 64> batch;
  const RigidMotion& motion = thing.state.motion;
  for (std::span<const TriangleCorners> left = thing.triangles; !left.empty();) {
    const size_t count = std::min(left.size(), batch.size());
    for (size_t i = 0; i < count; ++i) {
      batch[i] =
          snap({motion.apply(left[i][0]), motion.apply(left[i][1]), motion.apply(left[i][2])}, voxelSize_);
    }
    rasterizeTriangles({batch.data(), count}, at, std::span<Brick, kBricksPerTile>(painted_));
    left = left.subspan(count);
  }
}

/// A voxel that touches the box touches its surface, or has its centre inside.
void TilePainter::cutHole(const MovingThing& hole, Int3 at, const Tile& baked) {
  rasterize(hole, at);
  for (size_t i = 0; i < baked_.size(); ++i) {
    const int place = baked.patches[i].place;
    const Vec3 firstCentre =
        (at * kTileSize + brickAtPlace(place) * kBrickSize).as<double>() + Vec3{0.5, 0.5, 0.5};
    if (!hole.holds((firstCentre + Vec3{3.5, 3.5, 3.5}) * voxelSize_, kBrickSize * voxelSize_)) continue;
    for (int z = 0; z < kBrickSize; ++z) {
      uint64_t& slice = baked_[i][z];
      slice &= ~painted_[place][z];
      for (uint64_t left = slice; left != 0; left &= left - 1) {
        const int bit = std::countr_zero(left);
        const Vec3 centre = firstCentre + Int3{bit % 8, bit / 8, z}.as<double>();
        if (hole.holds(centre * voxelSize_, 0)) slice &= ~(uint64_t{1} << bit);
      }
    }
  }
}

}  // namespace earshot
