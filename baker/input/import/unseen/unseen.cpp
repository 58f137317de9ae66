#include "baker/input/import/unseen/unseen.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "baker/base/text/names.h"

namespace earshot {
namespace {

/// One flattened axis leaves a wall; two, or one across a flat mesh, leave no surface.
bool isCollapsed(const PlacedMesh& placed) {
  constexpr double kRounding = 1e-12;
  const Affine& to = placed.toWorld;
  const bool flattens = std::abs(to.determinant()) <= kRounding * length(to.x) * length(to.y) * length(to.z);
  const Vec3 first = placed.vertex(placed.mesh->triangles[0][0]);
  const bool beginsWithPoint = first == placed.vertex(placed.mesh->triangles[0][1]) &&
                               first == placed.vertex(placed.mesh->triangles[0][2]);
  if (!flattens && !beginsWithPoint) return false;
  const auto hasNoArea = [&](const std::array<uint32_t, 3>& corners) {
    const auto side = [&](int end) {
      return to.turn((placed.mesh->vertices[corners[end]] - placed.mesh->vertices[corners[0]]).as<double>());
    };
    return length(cross(side(1), side(2))) <= kRounding * (dot(side(1), side(1)) + dot(side(2), side(2)));
  };
  return std::all_of(placed.mesh->triangles.begin(), placed.mesh->triangles.end(), hasNoArea);
}

/// Such as `"A", "B" and 7 more`.
std::string listedMeshes(const std::vector<const PlacedMesh*>& meshes) {
  constexpr size_t kMostListed = 8;
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const PlacedMesh* mesh : meshes) {
    if (!seen.insert(mesh->name()).second || seen.size() > kMostListed) continue;
    names.push_back(mesh->name().empty() ? mesh->description() : '"' + mesh->name() + '"');
  }
  if (seen.size() > kMostListed) names.push_back(fmt::format("{} more", seen.size() - kMostListed));
  return listedInProse(names);
}

void noteLeftOut(std::span<const PlacedMesh> ofFile, std::vector<std::string>& notes) {
  constexpr std::pair<LeftOut, const char*> kReasons[] = {
      {LeftOut::kHidden, "hidden (the setting bake_hidden = true bakes them)"},
      {LeftOut::kCollapsed, "scaled to nothing"},
      {LeftOut::kSpareDetail, "other levels of detail (the setting lod chooses the level)"},
      {LeftOut::kProxy, "collision proxies (the setting collision = \"instead\" or \"both\" bakes them)"},
      {LeftOut::kReplaced, "replaced by their collision proxies"}};
  for (const auto& [reason, words] : kReasons) {
    std::vector<const PlacedMesh*> meshes;
    for (const PlacedMesh& placed : ofFile) {
      if (placed.leftOut == reason && !placed.verdict.isIgnored) meshes.push_back(&placed);
    }
    if (meshes.empty()) continue;
    notes.push_back(
        fmt::format("{}: left out as {}: {}", ofFile[0].file->string(), words, listedMeshes(meshes)));
  }
}

}  // namespace

void markUnseen(std::vector<PlacedMesh>& placements, const BakeSettings& settings, Level& level) {
  for (PlacedMesh& placed : placements) {
    if (placed.isHidden && !settings.bakeHidden) placed.leaveOut(LeftOut::kHidden);
    if (isCollapsed(placed)) placed.leftOut = LeftOut::kCollapsed;
  }
  if (settings.lod) markSpareDetail(placements, *settings.lod);
  std::vector<const PlacedMesh*> strays;
  if (settings.collision != CollisionUse::kBoth) strays = markProxies(placements, settings.collision);

  const auto bakedCount = static_cast<size_t>(std::count_if(
      placements.begin(), placements.end(), [](const PlacedMesh& placed) { return placed.isBaked(); }));
  // Whoever ignores every visible mesh wants the proxies.
  for (PlacedMesh& placed : placements) {
    if (bakedCount == 0 && placed.leftOut == LeftOut::kProxy) placed.leftOut = LeftOut::kNo;
  }
  if (!strays.empty() && strays.size() < bakedCount && settings.collision == CollisionUse::kSkip) {
    level.warnings.push_back(
        fmt::format("{}: collision proxies with no visible mesh are baked, and may close an opening: {}. "
                    "Leave one out with "
                    "`ignore = \"{}\"`, or name it in the setting keep.",
                    strays[0]->file->string(), listedMeshes(strays), strays[0]->name()));
  }
  for (auto first = placements.begin(); first != placements.end();) {
    const auto end = std::find_if(first, placements.end(),
                                  [&](const PlacedMesh& other) { return other.file != first->file; });
    noteLeftOut({&*first, static_cast<size_t>(end - first)}, level.notes);
    first = end;
  }
}

}  // namespace earshot
