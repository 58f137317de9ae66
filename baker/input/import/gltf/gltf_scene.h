#pragma once

#include "baker/input/import/gltf/gltf_data.h"

namespace earshot {

/// The document's default scene, with a node for each instance, and meshes in the shape that they are shown
/// in.
Model readGltfScene(GltfData& data);

}  // namespace earshot
