#pragma once

#include "baker/input/helpers/import/fbx/fbx_transform.h"
#include "baker/input/import/triangulate.h"

namespace earshot {

using FbxPlaces = std::map<const FbxObject*, FbxPlace>;

/// A geometry as one node shows it, posed and morphed: a mesh for each of the node's materials that it uses.
std::vector<ModelMesh> readFbxMeshes(const FbxObject& geometry, const FbxObject& node,
                                     const FbxPlaces& places, Triangulator& triangulator);

}  // namespace earshot
