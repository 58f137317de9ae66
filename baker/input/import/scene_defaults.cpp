#include "baker/input/import/scene_defaults.h"

#include "baker/base/text/toml_value.h"
#include "baker/input/import/choices.h"
#include "baker/input/import/gltf/gltf_file.h"
#include "baker/input/import/read_model.h"

namespace earshot {
namespace {

/// The import says what is wrong with a file that cannot be read.
ChoicesText sceneChoicesOf(const std::filesystem::path& file) try {
  requireReadableLevelFile(file);
  return formatOfLevelFile(file) == ".gltf" ? gltfSceneChoices(readLevelFile(file)) : "";
} catch (const std::runtime_error&) {
  return "";
}

}  // namespace

void takeSceneDefaults(BakeSettings& settings, const TomlValue* given) {
  for (auto file = settings.meshes.rbegin(); file != settings.meshes.rend(); ++file) {
    const ChoicesText text = sceneChoicesOf(*file);
    if (text.empty()) continue;
    readChoices(*file, "the scene", text, settings.sceneWarnings, [&](const TomlValue& table) {
      BakeSettings chosen;
      readSceneKeys(table, chosen);
      const auto decides = [&](const char* key) { return table.find(key) && !(given && given->find(key)); };
      if (decides("voxel_sizes")) settings.voxelSizes = chosen.voxelSizes;
      if (decides("local_size")) settings.localSize = chosen.localSize;
      if (decides("default_material")) settings.defaultMaterial = chosen.defaultMaterial;
      if (decides("layouts")) settings.audio.layouts.clear();
      for (const TomlValue& layout : table.list("layouts")) {
        if (decides("layouts")) settings.audio.layouts.push_back(layout.text());
      }
    });
  }
}

}  // namespace earshot
