// What a glTF object says of itself besides its geometry.
#pragma once

#include "baker/input/import/gltf/gltf_data.h"

namespace earshot {

std::string gltfName(const nlohmann::json& object);
ChoicesText gltfChoices(const nlohmann::json& object);

/// Throws for a required extension that may change the shapes, unless the reader follows it.
void refuseUnknownExtensions(const nlohmann::json& document);

}  // namespace earshot
