#include "runtime/paths/loudness/measure_screen.h"

#include "runtime/paths/loudness/find_rim.h"

namespace earshot {
namespace {

constexpr Vec3f kUpward{0, 0, 1};
/// In voxels: a solid this near a bend is one that the route presses on.
constexpr float kTouching = 1.6F;

using SidePairs = std::array<std::array<Side, 2>, 2>;

/// Points into the solid, and is twice the sine of half the bend long.
Vec3f pressOf(const Bend& bend) {
  if (!bend.hasCorners) return {};
  return unitOr(bend.before - bend.first, {}) + unitOr(bend.after - bend.last, {});
}

float angleBetweenLegs(Vec3f a, Vec3f b) { return std::atan2(length(cross(a, b)), dot(a, b)); }

/// From 14 to 35 degrees. Rough ground stays below that, and a building's corner is above it.
float standingOut(float slope) { return ease(slope, 0.25F, 0.7F); }

/// Both lean toward `press`, and the first the more.
std::array<Vec3f, 2> axesToward(Vec3f heading, Vec3f press) {
  std::array axes = squareAxes(heading);
  for (Vec3f& axis : axes) axis = dot(axis, press) < 0 ? -axis : axis;
  if (dot(axes[1], press) > dot(axes[0], press)) std::swap(axes[0], axes[1]);
  return axes;
}

class ScreenMeasure {
 public:
  ScreenMeasure(const Feeler& feeler, const Bend& bend, float reach)
      : feeler_(feeler),
        bend_(bend),
        reach_(reach),
        press_(pressOf(bend)),
        passage_(passageOf(bend)),
        screen_(screenOfBend(bend)) {}

  Screen run() {
    if (bend_.hasCorners) {
      findSidesOfBend();
    } else {
      findSidesInSight();
    }
    const std::array<float, 2> nearSlopes = sides_[0][0].slopes;
    for (std::array<Side, 2>& pair : sides_) {
      if (pair[0].isThere && !pair[1].isThere) steepenShortFaces(feeler_, passage_, pair[0]);
    }
    for (size_t axis = 0; axis < 2; ++axis) describeRims(axis);
    if (sides_[0][0].isThere) describeFaces(bend_.hasCorners ? nearSlopes : sides_[0][0].slopes);
    return screen_;
  }

 private:
  bool hasOneCorner() const { return distance(bend_.first, bend_.last) <= feeler_.voxel() / 2; }

  Side sideToward(Vec3f from, Vec3f toward) const {
    Side side = findSide(feeler_, passage_, from, toward, reach_);
    if (side.isThere) measureSlopes(feeler_, passage_, side);
    return side;
  }

  Side pressedSide(Vec3f toward) const {
    const float reach = 2 * kTouching * feeler_.voxel(),
                free = feeler_.clearance(bend_.middle, toward, reach);
    // From a lone corner the ray may run down the solid's face, and meet it only later.
    const float away = free < reach && bend_.first != bend_.last ? free : 0;
    Side side{true, toward, bend_.middle + toward * away, away};
    measurePressedSlopes(feeler_, passage_, side);
    return side;
  }

  /// A lone corner lies in the face of its wall. One of its legs leads into the hole, whose sides are seen
  /// from there.
  Vec3f pointInHole(const std::array<Vec3f, 2>& axes) const {
    if (!hasOneCorner()) return bend_.middle;
    std::array<Vec3f, 2> points;
    std::array<float, 2> room{};
    for (size_t end = 0; end < 2; ++end) {
      points[end] =
          passage_.ends[end] + passage_.legs[end] * std::min(0.8F * feeler_.voxel(), passage_.aside[end]);
      for (const Vec3f way : {axes[1], -axes[1]}) room[end] += feeler_.clearance(points[end], way, reach_);
      if (feeler_.isSolid(points[end])) return bend_.middle;
    }
    for (size_t end = 0; end < 2 && room[0] == room[1]; ++end) {
      const Side far = findSide(feeler_, passage_, points[end], -axes[0], std::min(reach_, 0.69F));
      if (far.isThere) return points[end];
    }
    return points[room[1] < room[0]];
  }

  /// A turned wall's voxels are a stair, whose outer steps stand before a small hole or a slot. From there
  /// its sides are missed, so this goes a little further along the route if that puts them in sight.
  Vec3f withinSmallHole(Vec3f point, const std::array<Vec3f, 2>& axes) const {
    constexpr float kSmallHole = 0.69F;
    constexpr int kAllSides = 3;
    const auto sidesSeenFrom = [&](Vec3f at) {
      if (feeler_.isSolid(at) || feeler_.clearance(at, -axes[0], kSmallHole) == kSmallHole) return 0;
      const Vec3f start = at - axes[0] * (1.2F * feeler_.voxel());
      const bool hasEnds = findSide(feeler_, passage_, start, axes[1], kSmallHole).isThere &&
                           findSide(feeler_, passage_, start, -axes[1], kSmallHole).isThere;
      return hasEnds ? kAllSides : hasOneCorner() ? 1 : 0;
    };
    int most = sidesSeenFrom(point);
    for (const float voxels : {0.8F, 1.8F}) {
      for (size_t end = 0; end < 2 && most < kAllSides; ++end) {
        const float step = std::min(voxels * feeler_.voxel(), passage_.aside[end]);
        const Vec3f further = passage_.ends[end] + passage_.legs[end] * step;
        const int seen = sidesSeenFrom(further);
        if (seen > most) point = further;
        most = std::max(most, seen);
      }
    }
    return point;
  }

  /// Whether the route lies against one slanted edge, and not in an opening's corner.
  bool isSlanted(Vec3f hole, Vec3f inward) const {
    const Vec3f along = unitOr(cross(inward, passage_.heading), kUpward),
                start = hole - inward * feeler_.voxel();
    const float most = 5 * kTouching * feeler_.voxel();
    return feeler_.clearance(start, along, most) == most || feeler_.clearance(start, -along, most) == most;
  }

  void findSidesOfBend() {
    const std::array<Vec3f, 2> axes = axesToward(passage_.heading, press_);
    const Vec3f inward = unitOr(press_, axes[0]), hole = withinSmallHole(pointInHole(axes), axes);
    Side& far = sides_[0][1] = sideToward(hole, -axes[0]);
    // Clear of the steps in the edge's own voxels.
    const Vec3f start = far.isThere
                            ? hole + far.direction * std::min(1.2F * feeler_.voxel(), far.distance / 2)
                            : hole - axes[0] * (1.2F * feeler_.voxel());
    sides_[1] = {sideToward(start, axes[1]), sideToward(start, -axes[1])};
    for (Side* side : {&far, &sides_[1][0], &sides_[1][1]})
      side->distance = std::max(dot(side->point - bend_.middle, side->direction), 0.0F);

    bends_ = {length(press_), 0};
    const bool leans = dot(inward, axes[1]) > 0.15F && sides_[1][0].isThere;
    const float gap = sides_[1][0].distance / feeler_.voxel();
    if (leans && gap < 4 * kTouching && !far.isThere && isSlanted(hole, inward)) {
      sides_[1] = {};
    } else if (leans && gap < kTouching) {
      const float first = dot(press_, axes[0]), second = dot(press_, axes[1]);
      const float whole = length(press_) / std::max(std::hypot(first, second), 1e-6F);
      bends_ = {first * whole, second * whole};
    }
    sides_[0][0] = pressedSide(bends_[1] == 0 ? inward : far.isThere ? -far.direction : axes[0]);
  }

  void findSidesInSight() {
    const std::array<Vec3f, 2> axes = squareAxes(passage_.heading);
    for (size_t axis = 0; axis < 2; ++axis)
      sides_[axis] = {sideToward(bend_.middle, axes[axis]), sideToward(bend_.middle, -axes[axis])};
    const auto rank = [&](const Side& side) {
      const bool standsOut = side.isThere && standingOut(std::max(side.slopes[0], side.slopes[1])) > 0;
      return standsOut ? side.distance : 2 * reach_;
    };
    for (std::array<Side, 2>& pair : sides_) {
      if (rank(pair[1]) < rank(pair[0])) std::swap(pair[0], pair[1]);
    }
    if (rank(sides_[1][0]) < rank(sides_[0][0])) std::swap(sides_[0], sides_[1]);
  }

  void describeRims(size_t axis) {
    const std::array<Side, 2>& pair = sides_[axis];
    // The mouth of a passage falls away at one end only, but on both sides.
    const float mouth = std::max(std::min(pair[0].slopes[0], pair[1].slopes[0]),
                                 std::min(pair[0].slopes[1], pair[1].slopes[1]));
    for (size_t end = 0; end < 2 && pair[0].isThere && pair[1].isThere && standingOut(mouth) > 0; ++end)
      screen_.leadsOn[end] |= standingOut(std::max(pair[0].slopes[end], pair[1].slopes[end])) < 0.5F;
    for (size_t i = 0; i < 2; ++i) {
      const Side& side = pair[i];
      Rim& rim = screen_.rims[axis][i] = {};
      const float weight = standingOut(std::max(std::min(side.slopes[0], side.slopes[1]), mouth));
      const bool isPressed = i == 0 && bends_[axis] > 0;
      if (!side.isThere || (weight == 0 && !isPressed)) continue;
      const float inset = feeler_.insetAt(side.point, side.direction);
      if (axis == 0 && i == 0) inset_ = inset;
      const float clear = side.distance + inset;
      rim = {true, weight * (1 - ease(side.distance, 0.7F * reach_, reach_)), clear,
             clear * length(cross(side.direction, passage_.heading)), i == 0 ? bends_[axis] : -bends_[axis]};
    }
  }

  void describeFaces(std::array<float, 2> slopes) {
    const std::array raw{std::atan(slopes[0]), std::atan(slopes[1])};
    const float isCorner = ease(screen_.angle + raw[0] + raw[1], 0.7F, 1.2F);
    for (size_t end = 0; end < 2; ++end) {
      const float angle = raw[end];
      // Below 10 degrees it is the roughness of a face that the route skims.
      screen_.faces[end] = {angle * std::max(ease(angle, 0.1F, 0.35F), isCorner)};
      if (bend_.hasCorners && angle < 0.45F) screen_.faces[end].reach = reachOfFace(end, angle);
      // Metres: between where a short face was still found, and where it was gone.
      constexpr float kReachOfShortFace = 1.2F;
      if (slopes[end] != sides_[0][0].slopes[end]) screen_.faces[end].reach = kReachOfShortFace;
    }
    Rim& rim = screen_.rims[0][0];
    // A taut line rests on the highest of a slope's steps, so the ground lies deeper than elsewhere.
    const float deeper = (1 - sharpnessOf(screen_)) * feeler_.voxel();
    rim.clear += deeper;
    rim.projected += deeper;
    const float across = distance(bend_.first, bend_.last);
    screen_.thickness = std::max(across - 2 * std::max(inset_, 0.75F * feeler_.voxel()) - 0.02F, 0.0F);
  }

  float reachOfFace(size_t end, float angle) const {
    constexpr float kShortest = 1.5F, kMostOfLeg = 0.9F;
    const Vec3f corner = end == 0 ? bend_.first : bend_.last,
                leg = (end == 0 ? bend_.before : bend_.after) - corner;
    const float far = length(leg);
    if (far < kShortest) return 0;
    const Vec3f toward = sides_[0][0].direction;
    const Vec3f down = unitOr(toward - leg * (dot(toward, leg) / (far * far)), toward);
    const float reach = far * std::tan(angle + 0.15F) + 3 * feeler_.voxel();
    return feeler_.clearance(corner + leg * kMostOfLeg, down, reach) == reach ? far / 2 : 0;
  }

  const Feeler& feeler_;
  const Bend& bend_;
  float reach_;
  Vec3f press_;
  ScreenPassage passage_;
  Screen screen_;
  SidePairs sides_{};
  std::array<float, 2> bends_{};
  float inset_ = 0;
};

}  // namespace

Screen screenOfBend(const Bend& bend) {
  Screen screen;
  if (!bend.hasCorners) return screen;
  const Vec3f in = bend.first - bend.before, across = bend.last - bend.first, out = bend.after - bend.last;
  screen.angle = angleBetweenLegs(in, out);
  screen.rims[0][0] = {.isThere = true, .weight = 1, .bend = length(pressOf(bend))};
  if (across == Vec3f{}) return screen;
  // With this factor, a flat top is within half a decibel of Pierce's two wedges from 15 to 80 degrees each.
  constexpr float kToTwoWedges = 1.2F;
  const float first = angleBetweenLegs(in, across), second = angleBetweenLegs(across, out);
  screen.jointBend = kToTwoWedges * first * second / std::max(first + second, 1e-6F);
  return screen;
}

Screen measureScreen(const Feeler& feeler, const Bend& bend, float reach) {
  return ScreenMeasure(feeler, bend, reach).run();
}

bool isNoEdge(const Feeler& feeler, const Bend& bend) {
  const Vec3f inward = unitOr(pressOf(bend), -kUpward);
  const float reach = 2 * kTouching * feeler.voxel();
  const auto isInTheOpen = [&](Vec3f point) {
    const auto isFree = [&](Vec3f slant) {
      return feeler.clearance(point, unitOr(inward + slant, inward), reach) == reach;
    };
    const Vec3f along = unitOr(bend.after - bend.before, {}) * 0.9F, across = cross(along, inward);
    return std::ranges::all_of(std::array{Vec3f{}, along, -along, across, -across}, isFree);
  };
  if (isInTheOpen(bend.middle) && isInTheOpen(bend.first) && isInTheOpen(bend.last)) return true;

  const Vec3f heading = unitOr(bend.after - bend.before, {1, 0, 0}), back = bend.before - bend.middle;
  const Vec3f toChord = back - heading * dot(back, heading);
  if (length(toChord) > kTouching * feeler.voxel()) return false;
  Side side{true, unitOr(toChord, -kUpward), bend.middle};
  const ScreenPassage passage = passageOf(bend);
  measurePressedSlopes(feeler, passage, side);
  // Beside an end that rests on the ground, a step makes a large bend.
  const float bent = std::min(passage.aside[0], passage.aside[1]) < 5 * feeler.voxel()
                         ? 0
                         : angleBetweenLegs(-passage.legs[0], passage.legs[1]);
  constexpr float kFlattestEdge = 0.5F;
  return bent + std::atan(side.slopes[0]) + std::atan(side.slopes[1]) < kFlattestEdge;
}

}  // namespace earshot
