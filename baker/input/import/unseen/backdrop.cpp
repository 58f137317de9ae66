#include "baker/input/import/unseen/backdrop.h"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "baker/base/text/names.h"
#include "baker/input/import/level_checks.h"
#include "baker/input/import/unseen/name_conventions.h"

namespace earshot {
namespace {

/// Enough for a sky box of six sides, with clouds and a ring of hills.
constexpr size_t kMostBackdropMeshes = 16;
/// Metres. Few halls are both this wide and this high; the smallest sky domes are.
constexpr double kNarrowestBackdrop = 80, kLowestBackdrop = 35;
/// A shell of fewer triangles that the level stands in may be a room in the wrong units.
constexpr size_t kFewestDomeTriangles = 64;

bool isNamedAsBackdrop(const PlacedMesh& placed) {
  const std::string words = ' ' + stemOfName(placed.name()) + ' ';
  const auto known = {" sky ",      " skybox ",     " skydome ", " skysphere ",
                      " backdrop ", " background ", " horizon "};
  return std::any_of(known.begin(), known.end(),
                     [&](const char* word) { return words.find(word) != words.npos; });
}

/// Whether a triangle lies straight above the point (`side` 1) or below it (−1), within `reach`.
bool liesOverOrUnder(const PlacedMesh& placed, Vec3 point, int side, double reach) {
  for (const auto& corners : placed.mesh->triangles) {
    const Vec3 a = placed.vertex(corners[0]) - point, b = placed.vertex(corners[1]) - point;
    const Vec3 c = placed.vertex(corners[2]) - point;
    const Vec3 shares{cross(b, c).z, cross(c, a).z, cross(a, b).z};
    const double sum = shares.x + shares.y + shares.z;
    if (sum == 0 || shares.x / sum < 0 || shares.y / sum < 0 || shares.z / sum < 0) continue;
    const double height = side * dot(shares, Vec3{a.z, b.z, c.z}) / sum;
    if (height > 0 && height <= reach) return true;
  }
  return false;
}

/// It towers over the rest, yet stays far from it, unlike a hill or a great hall.
bool standsFarOver(const PlacedMesh& placed, const Extent& own, const Extent& rest) {
  const Vec3 middle = (rest.low + rest.high) / 2;
  const double height = own.high.z - middle.z;
  if (own.width() < kNarrowestBackdrop || height < kLowestBackdrop) return false;
  for (size_t i = 0; i < placed.mesh->vertices.size(); ++i) {
    const Vec3 vertex = placed.vertex(i);
    if (vertex.z > rest.high.z && distance(vertex, middle) < 0.75 * std::min(height, own.width() / 2))
      return false;
  }
  const bool isRound = placed.mesh->triangles.size() >= kFewestDomeTriangles;
  const bool bearsRest = liesOverOrUnder(placed, middle, -1, rest.size().z + 1);
  if (isRound && liesOverOrUnder(placed, middle, 1, HUGE_VAL)) return true;
  return !bearsRest &&
         (own.width() >= 2 * rest.width() || distance((own.low + own.high) / 2, middle) > rest.width());
}

/// A part of the level is a backdrop if it is `isBackdrop` beside all that ranks lower.
template <class Rank, class Judge>
std::vector<const PlacedMesh*> backdropByRank(const std::vector<PlacedMesh>& placements,
                                              const std::vector<Extent>& bounds, const Rank& rank,
                                              const Judge& isBackdrop) {
  std::vector<size_t> order(placements.size());
  std::iota(order.begin(), order.end(), size_t{0});
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return rank(bounds[a]) > rank(bounds[b]); });
  Extent rest;
  for (size_t count = order.size(); count-- > 1;) {
    rest.add(bounds[order[count]]);
    // What is left must be a level, of at least a small room.
    if (count > kMostBackdropMeshes || rest.width() < 3 || sizeWarning(rest.size(), 1)) continue;
    std::vector<const PlacedMesh*> found;
    for (size_t i = count; i-- > 0 && isBackdrop(placements[order[i]], bounds[order[i]], rest);)
      found.insert(found.begin(), &placements[order[i]]);
    if (found.size() == count) return found;
  }
  return {};
}

}  // namespace

std::vector<const PlacedMesh*> findBackdrop(const std::vector<PlacedMesh>& placements) {
  std::vector<Extent> bounds;
  bounds.reserve(placements.size());
  for (const PlacedMesh& placed : placements) bounds.push_back(placed.bounds());
  const auto towers = [](const PlacedMesh& placed, const Extent& own, const Extent& rest) {
    return own.high.z - rest.low.z >= 3 * rest.size().z && standsFarOver(placed, own, rest);
  };
  const auto dwarfs = [&](const PlacedMesh& placed, const Extent& own, const Extent& rest) {
    // No room is 50 times as long as all that stands in it.
    if (sizeWarning(own.size(), 1) && own.longest() >= 50 * rest.longest()) return true;
    if (own.longest() < 2 * rest.longest() || own.longest() < kLowestBackdrop) return false;
    return isNamedAsBackdrop(placed) || towers(placed, own, rest);
  };
  std::vector<const PlacedMesh*> found = backdropByRank(
      placements, bounds, [](const Extent& box) { return box.longest(); }, dwarfs);
  if (found.empty())
    found = backdropByRank(
        placements, bounds, [](const Extent& box) { return box.high.z; }, towers);
  std::erase_if(found, [](const PlacedMesh* placed) { return placed->verdict.isKept; });
  return found;
}

std::string backdropWarning(const std::vector<const PlacedMesh*>& backdrop) {
  std::vector<std::string> cures;
  for (const PlacedMesh* placed : backdrop) {
    const std::string cure = fmt::format("`ignore = \"{}\"`", placed->name());
    if (!placed->name().empty() && std::count(cures.begin(), cures.end(), cure) == 0) cures.push_back(cure);
  }
  const PlacedMesh& first = *backdrop.front();
  return fmt::format(
      "{}: {} is {:.4g} m across and looks like a sky dome or a backdrop, which slows the bake and would "
      "echo. {}. "
      "If it belongs to the level, name it in the setting keep.",
      first.file->string(), first.description(), first.bounds().longest(),
      cures.empty() ? "Remove it" : "Leave it out with " + listedInProse(cures));
}

}  // namespace earshot
