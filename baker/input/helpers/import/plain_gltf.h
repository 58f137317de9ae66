#pragma once

#include "baker/input/helpers/import/gltf_data.h"

namespace earshot {

struct PlainGltf {
  std::string json, binary;
  std::vector<std::string> warnings;
};

/// The document's default scene with only names, transforms, float positions and indices, and with a node for
/// each instance. Draco compression stays, as Assimp reads it.
PlainGltf simplifyGltf(const nlohmann::json& document, GltfData& data, WorkAllowance& allowance);

}  // namespace earshot
