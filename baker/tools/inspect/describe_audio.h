#pragma once

#include <string>

#include <nlohmann/json_fwd.hpp>

#include "runtime/level/scene/chunk_store.h"

namespace earshot {

/// Adds the keys "layouts", "hrtf" and "sources" to an object. Throws FormatError.
void addAudioInfo(const ChunkStore& chunks, nlohmann::ordered_json& info);

/// The same for a person: lines of a label, padded to `labelWidth`, and a value.
std::string describeAudio(const ChunkStore& chunks, int labelWidth);

}  // namespace earshot
