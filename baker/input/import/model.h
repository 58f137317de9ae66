#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "baker/input/import/affine.h"
#include "formats/memory.h"

namespace earshot {

/// What a file says under "earshot" in its extras, as the text of a TOML table. Empty if it says nothing.
using ChoicesText = std::string;

struct ModelMesh {
  std::string name, material;
  std::vector<Vec3f> vertices;  ///< From `origin`. Each is used by a triangle.
  std::vector<std::array<uint32_t, 3>> triangles;
  Vec3 origin;           ///< Near the vertices, so that they keep their precision on a map grid.
  bool isPosed = false;  ///< A skeleton has put it into the file's frame, so no node moves it.
  /// Ids and the like, of the mesh and of its material, which patterns match too.
  std::vector<std::string> otherNames;
  ChoicesText materialChoices;
};

struct ModelNode {
  std::string name;
  uint32_t parent = 0;  ///< An earlier node; the first node has none.
  Affine toParent;
  std::vector<uint32_t> meshes;
  bool isDoor = false, isMover = false;  ///< Whatever the settings say. A door is a mover too.
  std::vector<std::string> otherNames;   ///< Such as its id and its layers, which patterns match too.
  bool isHidden = false;                 ///< And so is all below it.
  bool hidesOwnMeshes = false;           ///< Its children may still be seen.
  bool holdsLevelsOfDetail = false;      ///< Its children are one thing, the finest first.
  ChoicesText choices;
};

/// The geometry of one mesh file, in the file's own axes. A name that the file does not give is empty.
struct Model {
  std::vector<ModelNode> nodes;
  std::vector<ModelMesh> meshes;
  Affine declaredAxes;  ///< Turns the file's axes into the product's.
  double metresPerUnit = 1;
  std::vector<std::string> filesRead;
  std::vector<std::string> warnings;  ///< Without the file's name.

  /// Null for the first.
  const ModelNode* parentOf(const ModelNode& node) const {
    return &node == nodes.data() ? nullptr : &nodes[node.parent];
  }
  /// These return the index. They throw std::runtime_error at the limit, and for a transform that is not
  /// finite.
  uint32_t addNode(ModelNode node);
  uint32_t addMesh(ModelMesh mesh);
  /// A reader's last step: takes meshes with no triangles out of the nodes. Throws if none is left.
  void requireTriangles();
};

/// Points in double precision, as a mesh holds them.
struct MeshPoints {
  /// With no origin given, it is one near the first point.
  explicit MeshPoints(std::span<const Vec3> points, std::optional<Vec3> from = std::nullopt);

  Vec3 origin;
  std::vector<Vec3f> vertices;
};

/// A round point near this one, from which 32-bit coordinates lose little.
Vec3 originNear(Vec3 point);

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
