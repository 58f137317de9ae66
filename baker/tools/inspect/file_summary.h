#pragma once

#include <string>

#include "runtime/level/scene/scene.h"

namespace earshot {

/// What a file holds, as one JSON object. `scene` was loaded from `file`. Throws FormatError.
std::string summaryAsJson(ByteSpan file, const Scene& scene);

/// The same for a person.
std::string summaryAsProse(ByteSpan file, const Scene& scene);

/// How many chunks a sound file lists but lacks: above 0 for a prefix.
size_t missingChunkCount(ByteSpan file);

/// False for a damaged file too.
bool holdsLevel(ByteSpan file);

}  // namespace earshot
