#pragma once

#include <array>
#include <string>
#include <vector>

#include "baker/input/import/affine.h"
#include "formats/memory.h"

namespace earshot {

struct ModelMesh {
  std::string name, material;
  std::vector<Vec3f> vertices;  ///< Each is used by a triangle.
  std::vector<std::array<uint32_t, 3>> triangles;
};

struct ModelNode {
  std::string name;
  uint32_t parent = 0;  ///< An earlier node; the first node has none.
  Affine toParent;
  std::vector<uint32_t> meshes;
  bool namesSeveralGroups = false;       ///< Each word of the name is a name too, as after an OBJ file's `g`.
  bool isDoor = false, isMover = false;  ///< Whatever the settings say. A door is a mover too.
};

/// The geometry of one mesh file, in the file's own axes. A name that the file does not give is empty.
struct Model {
  std::vector<ModelNode> nodes;
  std::vector<ModelMesh> meshes;
  Affine declaredAxes;  ///< Turns the file's axes into the product's.
  double metresPerUnit = 1;
  std::vector<std::string> filesRead;
  std::vector<std::string> warnings;  ///< Without the file's name.
};

/// Gives meshes their own vertices, out of a list that may hold others.
class MeshBuilder {
 public:
  /// The mesh's triangles index `vertices` before, and the mesh's own afterwards.
  void takeUsedVertices(std::span<const Vec3f> vertices, ModelMesh& mesh);

 private:
  std::vector<uint32_t> numbers_;  ///< Counted through all meshes, from 1, so that none needs clearing.
  uint32_t taken_ = 0;
};

/// How a model passes from earshot-import to the baker.
Bytes encodeModel(const Model& model);
Model decodeModel(ByteSpan bytes);

}  // namespace earshot
