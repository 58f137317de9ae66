#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace earshot {

enum class UpAxis { kY, kZ };

/// Metres, from a floor up to its ceiling.
struct HeightBand {
  double floor = 0, ceiling = 0;
};

/// What decides a bake's bytes: the settings file, with the flags laid over it.
struct BakeSettings {
  std::vector<std::filesystem::path> meshes;
  std::optional<UpAxis> up;                       ///< Unset: as the files declare.
  double scale = 1;                               ///< Above 0; applied after the files' own units.
  std::vector<std::string> ignore;                ///< Name patterns.
  std::vector<double> voxelSizes{0.4, 0.2, 0.1};  ///< Metres, falling; each is the last times a power of two.
  double localSize = 1;                           ///< Metres; 0 makes every surface a global occluder.
  float threshold = 0.5F;                         ///< γ, between 0 and 1.
  std::vector<HeightBand> storeys;                ///< Empty: found from the voxels.
};

}  // namespace earshot
