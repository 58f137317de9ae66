#include "baker/input/vdb/vdb_file.h"

#include <map>

#include "baker/base/support/helper_program.h"
#include "baker/base/text/names.h"

namespace earshot {

Bytes encodeVdb(const std::filesystem::path& file, std::span<const VoxelColumn> classified,
                const LevelInfo& level, UpAxis up) {
  std::map<Surface, std::vector<BrickAt>> bySurface;
  for (const VoxelColumn& column : classified) {
    const Int3 corner = Int3{column.at.x, column.at.y, 0} * (kTileSize / kBrickSize);
    for (const VoxelLayer& layer : column.layers) {
      std::vector<BrickAt>& bricks = bySurface[layer.surface];
      for (const PlacedBrick& brick : layer.bricks)
        bricks.push_back({corner + brick.position(), brick.voxels});
    }
  }
  VdbMessage request{.isWrite = true, .voxelSize = level.voxelSize, .up = up};
  request.sizeShifts.assign(level.sizeShifts.begin(), level.sizeShifts.end());
  for (auto& [surface, bricks] : bySurface) {
    request.sets.push_back({.occluder = level.blocks(surface) ? Occluder::kGlobal : Occluder::kLocal,
                            .occlusion = level.materials[surface.material].occlusion,
                            .bricks = std::move(bricks)});
  }
  return runHelper("earshot-vdb", file, 1, encodeVdbMessage(request));
}

bool isVdbFile(const std::filesystem::path& file) { return lowerCase(file.extension().string()) == ".vdb"; }

std::vector<GridVoxels> readVdb(const std::filesystem::path& file, const BakeSettings& settings) {
  const VdbMessage request{.voxelSize = settings.voxelSizes.back(),
                           .scale = settings.scale,
                           .up = settings.up,
                           .ignore = settings.ignore};
  return decodeVdbMessage(runHelper("earshot-vdb", file, settings.importPatience, encodeVdbMessage(request)))
      .sets;
}

}  // namespace earshot
