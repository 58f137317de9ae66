#pragma once

#include <optional>

#include "baker/input/import/gltf/gltf_data.h"

namespace earshot {

/// Where a document's nodes are, whichever scene they are in.
class GltfNodes {
 public:
  explicit GltfNodes(GltfData& data);

  /// Of the default scene; with no scene, every node that has no parent. A node's coarser forms are left out.
  std::vector<size_t> roots() const;
  bool isCoarserForm(size_t node) const { return isCoarserForm_.at(node); }
  Affine toParent(size_t node) const;
  Affine toFile(size_t node);
  /// For each joint, from the frame of a skin's mesh to the file's.
  std::vector<Affine> joints(size_t skin);
  /// Into the node's frame; nothing if its mesh is not instanced.
  std::optional<std::vector<Affine>> instances(size_t node);

 private:
  GltfData& data_;
  const nlohmann::json& nodes_;
  std::vector<size_t> parents_;
  std::vector<bool> isCoarserForm_;
  std::vector<std::optional<Affine>> toFile_;
};

/// Throws if a node at this depth shows a loop, or passes the limit.
void requireGltfDepth(size_t depth);

}  // namespace earshot
