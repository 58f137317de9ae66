#pragma once

#include <string>

#include "earshot/scene.hpp"
#include "formats/memory.h"

namespace earshot {

/// What a file holds, as one JSON object. `scene` was loaded from `file`. Throws api::Error.
std::string summaryAsJson(ByteSpan file, const api::Scene& scene);

/// The same for a person.
std::string summaryAsProse(ByteSpan file, const api::Scene& scene);

/// How many chunks a sound file lists but lacks: above 0 for a prefix.
size_t missingChunkCount(ByteSpan file);

/// False for a damaged file too.
bool holdsLevel(ByteSpan file);

}  // namespace earshot
