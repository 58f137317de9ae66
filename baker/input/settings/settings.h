#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "baker/input/settings/audio_settings.h"
#include "baker/input/settings/materials.h"
#include "baker/input/settings/reverb_quality.h"
#include "baker/input/settings/up_axis.h"

namespace earshot {

/// Metres, from a floor up to its ceiling.
struct HeightBand {
  double floor = 0, ceiling = 0;
};

constexpr double kLeastScale = 1e-9, kMostScale = 1e9;
constexpr double kMostLocalSize = 20;

/// What is baked where a visible mesh has a collision proxy: the mesh, the proxy, or the two.
enum class CollisionUse { kSkip, kInstead, kBoth };

/// What decides a bake's bytes: the settings file, with the flags laid over it.
struct BakeSettings {
  std::vector<std::filesystem::path> meshes;
  std::optional<UpAxis> up;                       ///< Unset: as the files declare.
  double scale = 1;                               ///< Above 0; applied after the files' own units.
  std::vector<std::string> ignore;                ///< Name patterns.
  std::vector<double> voxelSizes{0.4, 0.2, 0.1};  ///< Metres, falling; each is the last times a power of two.
  double localSize = 1;                           ///< Metres; 0 makes every surface a global occluder.
  float threshold = 0.5F;                         ///< γ, between 0 and 1.
  std::vector<HeightBand> storeys;                ///< Rising. Empty: found from the voxels.

  Material defaultMaterial = materialPresets().front();
  std::vector<MaterialRule> materials;
  std::vector<std::string> local, global;  ///< Name patterns that override the judgement of an occluder.
  std::vector<std::string> doors, movers;  ///< Name patterns of nodes that the game may move.

  bool bakeHidden = false;
  std::optional<int> lod = 0;  ///< The level of detail, 0 being the finest. Unset: all of them.
  CollisionUse collision = CollisionUse::kSkip;
  std::vector<std::string> keep;           ///< Name patterns of what is baked whatever the three above say.
  std::vector<std::string> sceneWarnings;  ///< About the settings that the meshes themselves carry.

  bool checkSize = true;      ///< Whether to warn of a level that looks wrongly scaled, or on its side.
  double importPatience = 1;  ///< 0.01 to 1000; multiplies the time and the memory that an importer may take.

  bool reverb = true;
  ReverbQuality reverbQuality = ReverbQuality::kMedium;

  AudioSettings audio;
};

/// Throws UserError, which names the line and the key. Paths in the file are relative to it.
BakeSettings readSettings(const std::filesystem::path& file);
BakeSettings settingsFrom(const TomlValue& root);

/// Reads the keys that a level file may carry too: `voxel_sizes`, `local_size` and `default_material`.
void readSceneKeys(const TomlValue& table, BakeSettings& settings);

/// The sizes that can be baked: falling, each the finest times a power of two up to 64. Others are rounded,
/// with a line in `warnings`. Throws UserError if there is none, or one is out of range.
std::vector<double> normalizedVoxelSizes(std::vector<double> sizes, std::vector<std::string>& warnings);

}  // namespace earshot
