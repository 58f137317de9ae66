#include "baker/input/import/import_level.h"

#include "baker/base/support/parallel.h"
#include "baker/input/import/assemble_level.h"
#include "baker/input/import/read_model.h"
#include "baker/input/import/voxel_files.h"
#include "baker/input/vdb/vdb_file.h"

namespace earshot {

Level importLevel(const BakeSettings& settings) {
  std::vector<std::filesystem::path> files, voxelFiles;
  for (const std::filesystem::path& file : settings.meshes) {
    requireReadableLevelFile(file);
    (isVdbFile(file) ? voxelFiles : files).push_back(file);
  }
  std::vector<Model> models(files.size());
  parallelFor(files.size(), [&](size_t i) { models[i] = readModel(files[i], settings.importPatience); });
  const auto addVoxels = [&](const SurfaceTable& surfaces, NameRules& rules, Level& level, Extent& extent) {
    addVoxelFiles(voxelFiles, settings, surfaces, rules, level, extent);
  };
  return assembleLevel(files, models, settings, addVoxels);
}

}  // namespace earshot
