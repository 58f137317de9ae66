// Where an FBX node stands, by the rules of the FBX SDK's manual ("Computing transformation matrices").
#pragma once

#include "baker/input/helpers/import/fbx/fbx_objects.h"
#include "baker/input/import/affine.h"

namespace earshot {

struct FbxPlace {
  Affine toParent, toFile;
  /// What a child needs that inherits rotation and scale apart: all the rotations so far, and this node's
  /// scale.
  Affine rotation, ownScale;
};

FbxPlace placeFbxNode(const FbxObject& node, const FbxPlace& parent);

/// Moves the node's meshes, but not its children.
Affine fbxGeometricTransform(const FbxObject& node);

}  // namespace earshot
