#include "baker/input/import/level_checks.h"

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/input/import/limits.h"
#include "baker/input/import/unseen/backdrop.h"

namespace earshot {
namespace {

double largestPart(Vec3 v) { return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)}); }

[[noreturn]] void refusePlacement(const PlacedMesh& placed, const std::string& fault, const char* otherCure) {
  const std::string cure =
      placed.name().empty() ? "Remove it" : fmt::format("Leave it out with `ignore = \"{}\"`", placed.name());
  throw UserError(*placed.file,
                  fmt::format("{} {}. {}, or {}.", placed.description(), fault, cure, otherCure));
}

void checkTriangleCount(const std::vector<PlacedMesh>& placements) {
  size_t count = 0;
  for (const PlacedMesh& placed : placements) {
    count += placed.mesh->triangles.size();
    if (count <= kMaxLevelTriangles) continue;
    const size_t millions = kMaxLevelTriangles / 1'000'000;
    refusePlacement(placed, fmt::format("takes the level past the limit of {} million triangles", millions),
                    "export a simpler version");
  }
}

/// Where most of the level is: the median, on each axis, of a sample of its vertices.
Vec3 middleOfLevel(const std::vector<PlacedMesh>& placements) {
  std::vector<Vec3> sample;
  for (const PlacedMesh& placed : placements) {
    const size_t count = placed.mesh->vertices.size();
    for (size_t i = 0; i < count; i += count / 16 + 1) sample.push_back(placed.vertex(i));
  }
  Vec3 middle;
  for (int axis = 0; axis < 3; ++axis) {
    const auto median = sample.begin() + std::ssize(sample) / 2;
    std::nth_element(sample.begin(), median, sample.end(), [&](Vec3 a, Vec3 b) { return a[axis] < b[axis]; });
    middle[axis] = (*median)[axis];
  }
  return middle;
}

std::pair<const PlacedMesh*, double> farthestFrom(Vec3 point, const std::vector<PlacedMesh>& placements) {
  std::pair<const PlacedMesh*, double> farthest{&placements.front(), 0};
  for (const PlacedMesh& placed : placements) {
    for (size_t i = 0; i < placed.mesh->vertices.size(); ++i) {
      const double reach = largestPart(placed.vertex(i) - point);
      if (reach > farthest.second) farthest = {&placed, reach};
    }
  }
  return farthest;
}

/// The surfaces' area as seen along each axis, hidden ones included.
Vec3 areaFacingEachAxis(const Level& level) {
  Vec3 area;
  for (const Triangle& triangle : level.triangles) {
    const auto corner = [&](int i) { return level.vertices[triangle.corners[i]]; };
    const Vec3 normal = cross(corner(1) - corner(0), corner(2) - corner(0));
    for (int axis = 0; axis < 3; ++axis) area[axis] += std::abs(normal[axis]) / 2;
  }
  return area;
}

/// Mistaking Y for Z, either way round, turns a level's height into its depth.
bool liesOnItsSide(const Level& level) {
  constexpr double kLowestRoom = 2, kLeastSpread = 1.8, kFloorsOverWalls = 1.5, kLeastWallsCrossed = 3.5;
  const Vec3 size = level.size;
  if (size.y < kLowestRoom || std::min(size.x, size.z) < kLeastSpread * size.y) return false;
  const Vec3 area = areaFacingEachAxis(level);
  // A slab of a tower has this shape too, but its floors face up.
  if (area.y < kFloorsOverWalls * area.z) return false;
  // So has a thick wall, but a line along that meets only its two ends.
  return area.x >= kLeastWallsCrossed * size.y * size.z && area.z >= kLeastWallsCrossed * size.x * size.y;
}

}  // namespace

Extent checkedExtent(const std::vector<PlacedMesh>& placements, double voxelSize) {
  checkTriangleCount(placements);
  Extent extent;
  for (const PlacedMesh& placed : placements) {
    for (size_t i = 0; i < placed.mesh->vertices.size(); ++i) {
      const Vec3 vertex = placed.vertex(i);
      if (!isFinite(vertex)) refusePlacement(placed, "has a vertex that is not a finite number", "mend it");
      extent.add(vertex);
    }
  }
  if (placements.empty()) return extent;
  if (extent.longest() > kMaxLevelExtent) {
    const auto [placed, reach] = farthestFrom(middleOfLevel(placements), placements);
    refusePlacement(*placed,
                    fmt::format("reaches {:.3g} m from the rest of the level (the limit is {} km across)",
                                reach, kMaxLevelExtent / 1000),
                    findBackdrop(placements).empty() ? "check `scale`" : "remove it");
  }
  // Half of the index range, so that a corner's distance from the origin fits as well as its coordinates.
  const double allowed = std::min(0.5 * kMaxVoxelIndex * voxelSize, kMaxLevelReach);
  if (std::max(largestPart(extent.low), largestPart(extent.high)) > allowed) {
    const auto [placed, reach] = farthestFrom({}, placements);
    throw UserError(
        *placed->file,
        fmt::format("lies {:.0f} km from the origin (the limit is {:.0f} km with voxels of {} m). "
                    "Export it without its map coordinates.",
                    reach / 1000, allowed / 1000, voxelSize));
  }
  return extent;
}

std::optional<std::string> sizeWarning(Vec3 size, double scale) {
  const double width = std::max(size.x, size.y);
  // The height tells most: nobody stands in a level under a metre high, and few are as tall as 200 m.
  const bool isTiny = std::max(width, size.z) < 1.5 || (size.z > 0 && size.z < 0.9 && width < 10);
  const bool isHuge = (size.z >= 200 && width >= 300) || width >= 20e3;
  if (!isTiny && !isHuge) return std::nullopt;
  std::string advice = fmt::format("100 times too {}. Try `scale = {:g}`", isTiny ? "small" : "large",
                                   scale * (isTiny ? 100 : 0.01));
  if (isHuge && (size.z >= 2000 || width >= 20e3)) {
    advice = fmt::format(
        "100 or 1,000 times too large. Try `scale = {:g}` for centimetres or `scale = {:g}` for millimetres",
        scale * 0.01, scale * 0.001);
  }
  return fmt::format(
      "the level is {:.4g} by {:.4g} m and {:.4g} m high, which looks {}; if the size is right, set "
      "check_size = false in the settings.",
      size.x, size.y, size.z, advice);
}

std::optional<std::string> upAxisWarning(const Level& level, const Affine& axes) {
  const bool zLiesDown = std::abs(axes.z.y) > 0.5, yLiesDown = std::abs(axes.y.y) > 0.5;
  if (!(zLiesDown || yLiesDown) || !liesOnItsSide(level)) return std::nullopt;
  return fmt::format(
      "the level is {:.4g} by {:.4g} m and {:.4g} m high, and seems to lie on its side; try `up = \"{}\"`. "
      "If it "
      "stands as it should, set check_size = false in the settings.",
      level.size.x, level.size.y, level.size.z, zLiesDown ? 'z' : 'y');
}

std::optional<std::string> precisionWarning(const std::vector<PlacedMesh>& placements, double voxelSize) {
  for (const PlacedMesh& placed : placements) {
    const double offset = largestPart(placed.toWorld.turn(placed.mesh->vertices.front().as<double>()));
    const double step = offset * std::numeric_limits<float>::epsilon();
    if (step < voxelSize / 4) continue;
    return fmt::format(
        "{}: {} lies {:.0f} km from its origin, where its vertices are rounded by up to {:.2g} m. "
        "Export it nearer the origin.",
        placed.file->string(), placed.description(), offset / 1000, step / 2);
  }
  return std::nullopt;
}

}  // namespace earshot
