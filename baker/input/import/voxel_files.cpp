#include "baker/input/import/voxel_files.h"

#include <algorithm>
#include <bit>
#include <map>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/input/import/voxel_layers.h"
#include "baker/input/vdb/vdb_file.h"

namespace earshot {
namespace {

void addBrickExtent(const BrickAt& brick, double voxelSize, Extent& extent) {
  for (int z = 0; z < kBrickSize; ++z) {
    if (brick.voxels[z] == 0) continue;
    uint8_t row = 0;
    for (int y = 0; y < kBrickSize; ++y) row |= static_cast<uint8_t>(brick.voxels[z] >> (8 * y));
    const Int3 low{std::countr_zero(row), std::countr_zero(brick.voxels[z]) / 8, z};
    const Int3 end{8 - std::countl_zero(row), 8 - std::countl_zero(brick.voxels[z]) / 8, z + 1};
    for (const Int3 corner : {low, end})
      extent.add((brick.position * kBrickSize + corner).as<double>() * voxelSize);
  }
}

void addBricksToColumns(const std::vector<BrickAt>& bricks, Surface surface,
                        std::map<Int2, VoxelColumn>& columns) {
  std::map<Int2, VoxelLayer> layers;
  for (const BrickAt& brick : bricks) {
    const Int3 tile = brick.position >> (kTileShift - kBrickShift);
    layers[{tile.x, tile.y}].bricks.push_back({PlacedBrick::placeOf(brick.position), brick.voxels});
  }
  for (auto& [at, layer] : layers) {
    layer.surface = surface;
    std::ranges::sort(layer.bricks, {}, &PlacedBrick::place);
    columns[at].at = at;
    addLayer(columns[at], std::move(layer));
  }
}

}  // namespace

void addVoxelFiles(const std::vector<std::filesystem::path>& files, const BakeSettings& settings,
                   const SurfaceTable& surfaces, NameRules& rules, Level& level, Extent& extent) {
  std::map<Int2, VoxelColumn> columns;
  for (const std::filesystem::path& file : files) {
    level.inputs.push_back(file);
    bool isOfUse = false;
    std::string unread;
    for (const GridVoxels& set : readVdb(file, settings)) {
      NameVerdict verdict = rules.judge(set.name, false);
      verdict.inherit({.occluder = set.occluder});
      isOfUse |= verdict.isIgnored || !set.bricks.empty();
      for (const BrickAt& brick : set.bricks) addBrickExtent(brick, settings.voxelSizes.back(), extent);
      addBricksToColumns(set.bricks, surfaces.surfaceFor(verdict), columns);
      if (set.whyUnread.empty()) continue;
      unread = fmt::format(": the grid \"{}\" {}", set.name, set.whyUnread);
      level.warnings.push_back(file.string() + unread + ", so it is left out");
    }
    if (!isOfUse) throw UserError(file, "holds no solid voxels" + unread);
  }
  for (auto& entry : columns) level.voxels.push_back(std::move(entry.second));
}

}  // namespace earshot
