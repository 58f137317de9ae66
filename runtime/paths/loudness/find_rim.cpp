#include "runtime/paths/loudness/find_rim.h"

namespace earshot {
namespace {

/// Metres, before and after a screen: past most walls' thickness, and about the low band's wavelength.
constexpr float kAside = 0.8F;
/// A face that falls away more steeply than this tangent is taken to be square to the route.
constexpr float kSteepestFace = 2.5F, kSquareFace = 20;
/// A wall's plane is looked for within 50 degrees of square to the route.
constexpr float kWidestSlant = 1.2F;

void trySide(const Feeler& feeler, Vec3f from, Vec3f direction, float reach, Side& nearest) {
  const float limit = nearest.isThere ? std::min(nearest.distance, reach) : reach;
  const float distance = feeler.clearance(from, direction, limit);
  if (distance < limit) nearest = {true, direction, from + direction * distance, distance};
}

/// Casts across a wall that may be there, and then from `from` to where that met it, which leads along the
/// wall.
void tryAcross(const Feeler& feeler, Vec3f from, Vec3f toward, Vec3f heading, float out, Side& nearest) {
  const Vec3f start = from + toward * out;
  const float reach = kWidestSlant * out, ahead = feeler.clearance(start, heading, reach),
              back = feeler.clearance(start, -heading, ahead);
  if (back == reach) return;
  const Vec3f inWall = start + heading * (back < ahead ? -back - feeler.voxel() : ahead + feeler.voxel());
  trySide(feeler, from, unitOr(inWall - from, toward), distance(from, inWall), nearest);
}

/// A level ray meets a slope sooner or later, but that is no jamb: a little higher up, it gets further.
bool isRisingGround(const Feeler& feeler, const Side& side) {
  if (std::abs(side.direction.z) > 0.7F) return false;
  const float rise = 4 * feeler.voxel(), further = 3 * feeler.voxel();
  const Vec3f above = side.point - side.direction * (feeler.voxel() / 2) + Vec3f{0, 0, rise};
  return feeler.clearance(above, side.direction, further) == further;
}

/// An end that lies right at the screen tells nothing, so the other speaks for it.
template <class SlopeAt>
void fillSlopes(const Feeler& feeler, const ScreenPassage& passage, Side& side, SlopeAt slopeAt) {
  const std::array isKnown{passage.aside[0] > 2 * feeler.voxel(), passage.aside[1] > 2 * feeler.voxel()};
  for (size_t end = 0; end < 2; ++end) side.slopes[end] = isKnown[end] ? slopeAt(end) : 0;
  for (size_t end = 0; end < 2; ++end) side.slopes[end] = side.slopes[isKnown[end] ? end : 1 - end];
}

/// `level` is how far the surface would be from beside the screen, if it did not fall away at all.
float slopeBeside(const Feeler& feeler, const ScreenPassage& passage, size_t end, Vec3f direction,
                  float level) {
  const float reach = std::max(level, 0.0F) + feeler.voxel() + kSteepestFace * passage.aside[end];
  const float free = feeler.clearance(passage.besideIt(end), direction, reach);
  // A flat surface at a slant to the grid rises and falls by a voxel.
  return free == reach ? kSquareFace : std::max(free - level - feeler.voxel() / 2, 0.0F) / passage.aside[end];
}

/// Toward a side, square to one leg. Round a sharp turn the side's own direction runs along both legs.
Vec3f squareToLeg(const Side& side, Vec3f leg) {
  return unitOr(side.direction - leg * dot(side.direction, leg), side.direction);
}

}  // namespace

ScreenPassage passageOf(const Bend& bend) {
  const Vec3f back = unitOr(bend.before - bend.first, {}), ahead = unitOr(bend.after - bend.last, {});
  const std::array lengths{distance(bend.before, bend.first), distance(bend.after, bend.last)};
  return {unitOr(ahead - back, unitOr(bend.last - bend.first, {1, 0, 0})),
          {bend.first, bend.last},
          {back, ahead},
          {std::min(lengths[0], kAside), std::min(lengths[1], kAside)},
          lengths};
}

std::array<Vec3f, 2> squareAxes(Vec3f heading) {
  // From 53 degrees up, a route goes through floors more often than through walls.
  constexpr float kSteep = 0.8F;
  if (std::abs(heading.z) > kSteep) return {Vec3f{1, 0, 0}, Vec3f{0, 1, 0}};
  return {unitOr(Vec3f{heading.y, -heading.x, 0}, {1, 0, 0}), Vec3f{0, 0, 1}};
}

Side findSide(const Feeler& feeler, const ScreenPassage& passage, Vec3f from, Vec3f toward, float reach) {
  Side nearest;
  trySide(feeler, from, toward, reach, nearest);
  // Walls are upright, and floors level.
  if (std::abs(toward.z) > 0.99F) return nearest;
  // Most walls run along the grid, and a small hole's width is exact only so.
  constexpr float kLeastShare = 0.35F, kAlongAxis = 0.995F;
  for (int axis = 0; axis < 3; ++axis) {
    if (std::abs(toward[axis]) < kLeastShare || std::abs(toward[axis]) > kAlongAxis) continue;
    Vec3f along;
    along[axis] = toward[axis] > 0 ? 1 : -1;
    trySide(feeler, from, along, reach, nearest);
  }
  for (const float out : {0.7F, 1.5F}) {
    if (nearest.isThere ? nearest.distance < 1.6F * out : reach < out) break;
    tryAcross(feeler, from, toward, passage.heading, out, nearest);
  }
  return nearest.isThere && isRisingGround(feeler, nearest) ? Side{} : nearest;
}

void measureSlopes(const Feeler& feeler, const ScreenPassage& passage, Side& side) {
  fillSlopes(feeler, passage, side, [&](size_t end) {
    return slopeBeside(feeler, passage, end, side.direction,
                       dot(side.point - passage.besideIt(end), side.direction));
  });
}

void measurePressedSlopes(const Feeler& feeler, const ScreenPassage& passage, Side& side) {
  fillSlopes(feeler, passage, side, [&](size_t end) {
    return slopeBeside(feeler, passage, end, squareToLeg(side, passage.legs[end]), 0);
  });
}

void steepenShortFaces(const Feeler& feeler, const ScreenPassage& passage, Side& side) {
  // Metres: two wavelengths of the low band. The slope is that of a face half way to standing out.
  constexpr float kShortFace = 1.7F, kSlopeOfShortFace = 0.55F;
  for (size_t end = 0; end < 2; ++end) {
    if (side.slopes[end] >= kSlopeOfShortFace || passage.lengths[end] < kShortFace) continue;
    const float reach = side.distance + kSteepestFace * kShortFace;
    const Vec3f leg = passage.legs[end];
    if (feeler.clearance(passage.ends[end] + leg * kShortFace, squareToLeg(side, leg), reach) == reach)
      side.slopes[end] = kSlopeOfShortFace;
  }
}

}  // namespace earshot
