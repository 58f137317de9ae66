// How much of an opening a mover fills.
#include <bitset>
#include <numbers>

#include "runtime/reverb/changes.h"

namespace earshot {
namespace {

/// A mover as a rectangle in the middle of its thickness, where it was made.
struct Leaf {
  explicit Leaf(const MovingThing& thing) : axes(axesAbout(unitOr(thing.normal, {0, 0, 1}))) {
    Vec3 low{1e300, 1e300, 1e300}, high = -low;
    for (const TriangleCorners& triangle : thing.triangles) {
      for (const Vec3 corner : triangle) {
        const Vec3 along{dot(corner, axes[0]), dot(corner, axes[1]), dot(corner, axes[2])};
        low = lowest(low, along);
        high = highest(high, along);
      }
    }
    half = (high - low) / 2.0;
    for (int axis = 0; axis < 3; ++axis) centre = centre + axes[axis] * (low[axis] + half[axis]);
  }

  Leaf moved(const RigidMotion& motion) const {
    Leaf leaf = *this;
    leaf.centre = motion.apply(centre);
    for (Vec3& axis : leaf.axes) axis = motion.apply(axis) - motion.offset;
    return leaf;
  }

  /// Where a line meets it, no further back than `behind`.
  std::optional<Vec3> meet(Vec3 from, Vec3 along, double behind) const {
    const double slope = dot(along, axes[2]), height = dot(centre - from, axes[2]);
    if (slope == 0 || (height / slope < 0 && std::abs(height) > behind)) return std::nullopt;
    const Vec3 point = from + along * (height / slope);
    const bool isInside =
        std::abs(dot(point - centre, axes[0])) <= half.x && std::abs(dot(point - centre, axes[1])) <= half.y;
    return isInside ? std::optional(point) : std::nullopt;
  }

  std::array<Vec3, 3> axes;
  Vec3 centre, half;
};

/// The air in one plane that is joined to a leaf's shadow there.
struct Flooded {
  float covered = 0;  ///< The share of it that the leaf covers.
  Vec3f low, high;
};

Flooded floodPlane(const LevelView& baked, const Leaf& leaf, double offset) {
  // An opening of more than kMostCells, or over kWidest times the leaf, is a room, and the leaf is furniture
  // in it.
  constexpr int kSide = 64, kWidest = 6;
  constexpr size_t kMostCells = 2048;
  const double voxel = baked.level().voxelSize,
               cell = std::max(voxel, std::max(leaf.half.x, leaf.half.y) / 10);
  const auto placeOf = [&](int index) {
    const int x = index % kSide - kSide / 2, y = index / kSide - kSide / 2;
    return Vec3{x * cell, y * cell, 0};
  };
  const auto isCovered = [&](Vec3 at) {
    return std::abs(at.x) <= leaf.half.x + voxel / 2 && std::abs(at.y) <= leaf.half.y + voxel / 2;
  };
  std::bitset<size_t{kSide} * kSide> isSeen;
  std::array<uint16_t, kMostCells> cells{};
  size_t count = 0, covered = 0;
  Flooded flooded;
  const auto visit = [&](int index) {
    if (isSeen[index] || count == kMostCells) return;
    isSeen[index] = true;
    const Vec3 at = placeOf(index);
    baked.spend(2);
    if (baked.blocks(floorToInt(
            (leaf.centre + leaf.axes[0] * at.x + leaf.axes[1] * at.y + leaf.axes[2] * offset) / voxel)))
      return;
    cells[count++] = static_cast<uint16_t>(index);
    covered += isCovered(at);
    flooded.low = lowest(flooded.low, at.as<float>());
    flooded.high = highest(flooded.high, at.as<float>());
  };
  for (int y = kSide / 2 - 11; y <= kSide / 2 + 11; ++y) {
    for (int x = kSide / 2 - 11; x <= kSide / 2 + 11; ++x) {
      if (isCovered(placeOf(y * kSide + x))) visit(y * kSide + x);
    }
  }
  for (size_t next = 0; next < count; ++next) {
    const int x = cells[next] % kSide, y = cells[next] / kSide;
    if (count > kWidest * covered || count == kMostCells) return {};
    for (const Int2 to : {Int2{x - 1, y}, Int2{x + 1, y}, Int2{x, y - 1}, Int2{x, y + 1}}) {
      if (to.x >= 0 && to.y >= 0 && to.x < kSide && to.y < kSide) visit(to.y * kSide + to.x);
    }
  }
  flooded.covered = count > 0 ? static_cast<float>(covered) / static_cast<float>(count) : 0;
  return flooded;
}

}  // namespace

double evenlySpread(uint32_t index, int axis) {
  // Roberts' R4 sequence.
  constexpr std::array kSteps{0.8566748838545029, 0.733891856627126, 0.6287067210378087, 0.5385972572236101};
  const double sum = 0.5 + index * kSteps[axis];
  return sum - std::floor(sum);
}

std::array<Vec3, 3> axesAbout(Vec3 normal) {
  const Vec3 level = unitOr(cross(Vec3{0, 0, 1}, normal), {1, 0, 0});
  return {level, cross(normal, level), normal};
}

Vec3 lambertian(const std::array<Vec3, 3>& axes, double first, double second) {
  const double radius = std::sqrt(first), angle = 2 * std::numbers::pi * second;
  return axes[0] * (radius * std::cos(angle)) + axes[1] * (radius * std::sin(angle)) +
         axes[2] * std::sqrt(1 - first);
}

/// Rays leave the doorway. Those that meet the leaf bounce once, and may come back.
float opennessAfterMoving(const MovingThing& thing, float reflected) {
  constexpr uint32_t kRays = 256;
  const Leaf place(thing), leaf = place.moved(thing.state.motion);
  const Vec3 toward = place.axes[2] * (dot(leaf.centre - place.centre, place.axes[2]) < 0 ? -1.0 : 1.0);
  float passed = 0;
  for (uint32_t ray = 0; ray < kRays; ++ray) {
    const Vec3 from = place.centre + place.axes[0] * (place.half.x * (2 * evenlySpread(ray, 0) - 1)) +
                      place.axes[1] * (place.half.y * (2 * evenlySpread(ray, 1) - 1));
    const Vec3 along = lambertian(axesAbout(toward), evenlySpread(ray, 2), evenlySpread(ray, 3));
    const std::optional<Vec3> struck = leaf.meet(from, along, place.half.z + 1e-6);
    if (!struck) {
      passed += 1;
      continue;
    }
    const Vec3 face = leaf.axes[2] * (dot(along, leaf.axes[2]) < 0 ? 1.0 : -1.0);
    const Vec3 bounced = lambertian(axesAbout(face), evenlySpread(7 * ray, 1), evenlySpread(7 * ray, 2));
    passed += place.meet(*struck, bounced, 1e-6) ? 0 : reflected;
  }
  return passed / kRays;
}

bool Plug::isBetween(Vec3f first, Vec3f second) const {
  // A link is between whole patches, so the line of their anchors may pass this far beside the opening.
  constexpr float kMargin = 2;
  const float before = dot(first, axes[2]), after = dot(second, axes[2]);
  const Vec3f point = mix(first, second, before / (before - after));
  const float x = dot(point, axes[0]), y = dot(point, axes[1]);
  return x > low.x - kMargin && x < high.x + kMargin && y > low.y - kMargin && y < high.y + kMargin;
}

std::optional<Plug> plugOf(const ReverbView& view, const MovingThing& thing) {
  const Leaf leaf = Leaf(thing).moved(thing.state.motion);
  const LevelView baked(view.level().level(), view.level().columns());
  // It may stand in the opening, or against either side of it.
  const double against = leaf.half.z + baked.level().voxelSize;
  Flooded best;
  double bestOffset = 0;
  for (const double offset : {0.0, against, -against}) {
    const Flooded flooded = best.covered < 1 ? floodPlane(baked, leaf, offset) : Flooded{};
    if (flooded.covered <= best.covered) continue;
    best = flooded;
    bestOffset = offset;
  }
  view.level().spend(baked.spent() + thing.triangles.size());
  if (best.covered == 0) return std::nullopt;
  const SurfaceShares& shares = view.model().shares(thing.surface.material);
  const Float4 shut = Float4::all(best.covered * (1 - thing.state.openness));
  return Plug{leaf.centre + leaf.axes[2] * (bestOffset / 2),
              {leaf.axes[0].as<float>(), leaf.axes[1].as<float>(), leaf.axes[2].as<float>()},
              best.low,
              best.high,
              {Float4::all(1) - shut + shut * lanesOf(shares.passed), shut * lanesOf(shares.reflected)}};
}

}  // namespace earshot
