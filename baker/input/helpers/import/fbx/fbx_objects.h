#pragma once

#include <map>

#include "baker/input/helpers/import/fbx/fbx_records.h"
#include "formats/vec.h"

namespace earshot {

/// A node, a mesh, a material, a deformer or the like.
struct FbxObject {
  const FbxRecord* record = nullptr;
  const FbxRecord* defaults = nullptr;  ///< The file's template for its type.
  /// What is connected to it, and what it is connected to, in the file's order.
  std::vector<const FbxObject*> sources, targets;

  std::string name() const;
  /// Such as "Mesh" or "Cluster".
  std::string_view kind() const { return record->value(2).bytes; }
  /// Those of a type, such as "Model", and of a kind if one is given.
  std::vector<const FbxObject*> sourcesOf(std::string_view type, std::string_view wantedKind = "") const;

  double number(std::string_view property, double absent) const;
  Vec3 vector(std::string_view property, Vec3 absent = {}) const;
};

/// By their ids. The scene's root has the id 0.
std::map<int64_t, FbxObject> linkFbxObjects(const FbxRecord& file);

}  // namespace earshot
