#pragma once

#include "baker/input/import/level.h"
#include "baker/input/settings/audio_settings.h"

namespace earshot {

struct BakedAudio {
  std::vector<Chunk> chunks;
  std::vector<std::filesystem::path> inputs;  ///< The layout and SOFA files that were read, for a depfile.
};

/// Gain tables for each layout and zone, the HRTF, and the extended sources. Throws UserError.
BakedAudio bakeAudio(const AudioSettings& settings, std::span<const NamedMesh> meshes);

}  // namespace earshot
