#include "runtime/sound/panning/panner.h"

#include "runtime/sound/panning/room_warp.h"
#include "runtime/sound/panning/wall_rules.h"

namespace earshot {
namespace {

Vec3 clampToCube(Vec3 position) { return lowest(highest(position, {-1, -1, -1}), {1, 1, 1}); }

GainGrid cubeGridOf(const CubePanner& cube, Memory* memory) {
  const auto panPoint = [&](Vec3 position) { return cube.gains(position); };
  return buildGainGrid(gridPointsFor(cube), cube.spread().halfHeight, panPoint, memory);
}

/// BS.2127's gains step as a size leaves 0. A source in the world grows and shrinks, so its size fades in.
double shareOfSize(Vec3 size) { return rampBetween(std::max({size.x, size.y, size.z}), 0, 0.05); }

}  // namespace

PanningTables buildPanningTables(Layout layout, ChannelMask excluded, Memory* memory) {
  const CubePanner cube(layout, layout.panned(excluded), memory);
  const VbapPanner vbap(layout, layout.panned(excluded), memory);
  const auto panPoint = [&](Vec3 position) { return vbap.gains(directionInCube(position)); };
  PanningTables tables{BakedLayout(memory),
                       buildGainGrid(gridPointsFor(cube), cube.spread().halfHeight, panPoint, memory)};
  tables.baked.layout = std::move(layout);
  tables.baked.excluded = excluded;
  tables.baked.table = buildGainTable(cube, memory);
  return tables;
}

Panner::Panner(PanningTables tables, const PanningOptions& options, Memory* memory)
    : layout_(std::move(tables.baked.layout)),
      excluded_(tables.baked.excluded),
      options_(options),
      cube_(layout_, layout_.panned(excluded_), memory),
      vbap_(layout_, layout_.panned(excluded_), memory),
      box_(tables.baked.table, cube_, memory),
      cubeGrid_(cubeGridOf(cube_, memory), memory),
      vbapGrid_(tables.vbapGrid, memory) {}

Gains Panner::inCube(Vec3 position, Vec3 size, EarshotShape shape) const {
  position = clampToCube(position);
  Gains gains = byCube(position, highest(size, {}), shape);
  finish(position, gains);
  return gains;
}

Gains Panner::inWorld(const Subtense& source) const {
  const double radii = source.distance / options_.roomRadius;
  const bool isSized = source.width > 0 || source.height > 0;
  Vec3 onSurface, inRoom, size;
  if (isSized || radii < 2 || options_.walls != 0) {
    const Angles angles = anglesOf(source.direction);
    onSurface = warpToCube(angles);
    inRoom = clampToCube(onSurface + layoutCorrection(source.direction)) * std::min(radii, 1.0);
    if (isSized) size = sizeInCube(angles, source.width, source.height);
  }
  Gains gains = radii < 2 ? fromNearby(source, inRoom, size) : fromAfar(source, onSurface, size);
  if (radii > 1 && radii < 2) gains.fadeTo(fromAfar(source, onSurface, size), radii - 1);
  finish(inRoom, gains);
  return gains;
}

Gains Panner::byCube(Vec3 position, Vec3 size, EarshotShape shape) const {
  if (size == Vec3{}) return cube_.gains(position);
  const SizedObject object(position, size, cube_.spread());
  Gains gains = shape == EARSHOT_SHAPE_BOX ? box_.gains(object) : cubeGrid_.gains(object, shape);
  if (object.sized < 1) gains.fadeTo(cube_.gains(object.position), 1 - object.sized);
  return gains;
}

Gains Panner::fromNearby(const Subtense& source, Vec3 position, Vec3 size) const {
  Gains gains = byCube(position, size, source.shape);
  const double share = shareOfSize(size);
  if (share > 0 && share < 1) gains.fadeTo(cube_.gains(position), 1 - share);
  return gains;
}

Gains Panner::fromAfar(const Subtense& source, Vec3 position, Vec3 size) const {
  Gains gains = vbap_.gains(source.direction);
  if (size == Vec3{}) return gains;
  const SizedObject object(position, size, cube_.spread());
  gains.fadeTo(vbapGrid_.gains(object, source.shape), object.sized * shareOfSize(size));
  return gains;
}

/// Layouts differ in where they put a loudspeaker of some angle. Spreading each one's difference from the
/// common warp over its triangles brings a source in its direction exactly onto it.
Vec3 Panner::layoutCorrection(Vec3 direction) const {
  Vec3 correction;
  for (const VbapPanner::Corner& corner : vbap_.corners(direction)) {
    if (!corner.isReal) continue;
    const Loudspeaker& speaker = layout_.speakers[std::countr_zero(corner.channels)];
    correction =
        correction + (speaker.position - warpToCube({speaker.azimuth, speaker.elevation})) * corner.weight;
  }
  return correction;
}

void Panner::finish(Vec3 position, Gains& gains) const {
  applyWallRules(options_.walls, layout_, position, gains);
  if (options_.sumToOne) gains.scale(1 / std::max(gains.sum(), 1e-16));
}

}  // namespace earshot
