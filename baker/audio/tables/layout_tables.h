#pragma once

#include "baker/input/settings/audio_settings.h"
#include "formats/layout.h"

namespace earshot {

/// The GAIN and GRID chunks of a file's layout number `index`: whole, and without each zone.
std::vector<Chunk> bakeLayoutTables(const Layout& layout, int index, std::span<const NamedZone> zones);

}  // namespace earshot
