#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "baker/base/support/input_files.h"
#include "earshot/panner.h"
#include "formats/extended_source.h"

namespace earshot {

class TomlValue;

/// Loudspeakers that a game can switch off together. Each layout is also baked without them.
struct NamedZone {
  std::string name;
  std::vector<EarshotZone> parts;
};

struct SourceSettings {
  ExtendedSource source;
  /// A name pattern. If it is not empty, the source's geometry is fitted to the meshes that match.
  std::string mesh;
};

struct AudioSettings {
  /// Names of built-in layouts, or paths of layout files.
  std::vector<std::string> layouts{"stereo", "5.1", "7.1.4"};
  std::vector<NamedZone> zones;
  bool hrtf = true;                ///< Without it the file cannot render for headphones.
  std::filesystem::path sofaFile;  ///< Or an .earshot file to copy from. Empty: the built-in KEMAR set.
  std::vector<SourceSettings> sources;
  const InputFiles* files = &diskFiles();  ///< Where the files named above are found.

  /// What the importer must deliver in Level::namedMeshes.
  std::vector<std::string> meshPatterns() const {
    std::vector<std::string> patterns;
    for (const SourceSettings& source : sources) {
      if (!source.mesh.empty()) patterns.push_back(source.mesh);
    }
    return patterns;
  }
};

/// Reads the keys `layouts`, `hrtf`, `zone` and `source` of a settings file's root table.
AudioSettings readAudioSettings(const TomlValue& root);

}  // namespace earshot
