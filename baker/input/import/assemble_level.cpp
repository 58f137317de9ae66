#include "baker/input/import/assemble_level.h"

#include <algorithm>

#include "baker/base/support/user_error.h"
#include "baker/input/import/level_checks.h"
#include "baker/input/import/movers.h"
#include "baker/input/import/unseen/backdrop.h"
#include "baker/input/import/unseen/unseen.h"

namespace earshot {
namespace {

void addStillTriangles(const std::vector<PlacedMesh>& placements, const SurfaceTable& surfaces,
                       Level& level) {
  size_t vertexCount = 0, triangleCount = 0;
  for (const PlacedMesh& placed : placements) {
    vertexCount += placed.mesh->vertices.size();
    triangleCount += placed.mesh->triangles.size();
  }
  level.vertices.reserve(vertexCount);
  level.triangles.reserve(triangleCount);
  for (const PlacedMesh& placed : placements) {
    if (placed.moverNode) continue;
    const auto base = static_cast<uint32_t>(level.vertices.size());
    const Surface surface = surfaces.surfaceFor(placed.verdict);
    for (size_t i = 0; i < placed.mesh->vertices.size(); ++i) level.vertices.push_back(placed.vertex(i));
    for (const auto& corners : placed.mesh->triangles) {
      level.triangles.push_back({{base + corners[0], base + corners[1], base + corners[2]}, surface});
    }
  }
}

/// Ignored and hidden meshes count too: water stops no sound, yet gives a river its shape.
std::vector<NamedMesh> gatherNamedMeshes(const std::vector<PlacedMesh>& placements,
                                         const BakeSettings& settings) {
  std::vector<NamedMesh> meshes;
  for (const std::string& pattern : settings.audio.meshPatterns()) {
    std::vector<PlacedMesh> parts;
    for (const PlacedMesh& placed : placements) {
      const bool isShape = placed.leftOut == LeftOut::kNo || placed.leftOut == LeftOut::kHidden;
      if (isShape && placed.verdict.namedMeshes.contains(meshes.size())) parts.push_back(placed);
    }
    checkedExtent(parts, kLargestVoxel);
    meshes.push_back({pattern, {}});
    for (const PlacedMesh& part : parts) appendTriangles(part, meshes.back().triangles);
  }
  return meshes;
}

void noteFilesAndWarnings(const std::filesystem::path& file, const Model& model, Level& level) {
  level.inputs.insert(level.inputs.end(), model.filesRead.begin(), model.filesRead.end());
  for (const std::string& warning : model.warnings) level.warnings.push_back(file.string() + ": " + warning);
}

/// A level on its side is also far too high, so that is asked first.
void warnOfOddShape(std::span<const Model> models, const BakeSettings& settings, Level& level) {
  std::optional<std::string> warning;
  if (!models.empty()) warning = upAxisWarning(level, axesOf(models.front(), settings));
  if (!warning) warning = sizeWarning(level.size, settings.scale);
  if (warning) level.warnings.push_back(settings.meshes.front().string() + ": " + *warning);
}

}  // namespace

Level assembleLevel(std::span<const std::filesystem::path> files, std::span<const Model> models,
                    const BakeSettings& settings, const VoxelAdder& addVoxels) {
  const double voxelSize = settings.voxelSizes.back();
  Level level{.warnings = settings.sceneWarnings};
  BakeSettings withChoices = settings;
  const ModelChoices choices(files, models, withChoices.materials, level.warnings);
  const SurfaceTable surfaces(withChoices);
  level.materials = surfaces.materials();
  if (settings.meshes.empty()) return level;

  NameRules rules(settings);
  std::vector<PlacedMesh> placements;
  for (size_t i = 0; i < files.size(); ++i) {
    noteFilesAndWarnings(files[i], models[i], level);
    std::ranges::move(placeMeshes(files[i], models[i], settings, rules, choices),
                      std::back_inserter(placements));
  }
  markUnseen(placements, settings, level);
  level.namedMeshes = gatherNamedMeshes(placements, settings);
  std::erase_if(placements, [](const PlacedMesh& placed) { return !placed.isBaked(); });
  Extent extent = checkedExtent(placements, voxelSize);
  addStillTriangles(placements, surfaces, level);
  level.movers = gatherMovers(placements, surfaces, settings, level.warnings);
  if (addVoxels) addVoxels(surfaces, rules, level, extent);
  if (level.triangles.empty() && level.voxels.empty()) {
    throw UserError(settings.meshes.front(),
                    level.notes.empty()
                        ? "nothing is left to bake: the patterns ignore or move all of the level"
                        : "nothing is left to bake. " + level.notes.front());
  }

  level.size = extent.size();
  std::ranges::move(rules.unusedPatternWarnings(), std::back_inserter(level.warnings));
  if (const auto warning = precisionWarning(placements, voxelSize)) level.warnings.push_back(*warning);
  if (!settings.checkSize) return level;
  // A sky dome would also make the level seem too large.
  if (const auto backdrop = findBackdrop(placements); !backdrop.empty()) {
    level.warnings.push_back(backdropWarning(backdrop));
  } else {
    warnOfOddShape(models, settings, level);
  }
  return level;
}

}  // namespace earshot
