#pragma once

#include "baker/input/import/gltf/gltf_data.h"
#include "baker/input/import/triangulate.h"

namespace earshot {

/// How a node shows its mesh.
struct GltfShape {
  std::vector<double> morphWeights;
  std::vector<Affine> joints;  ///< From the mesh's frame to the file's; none without a skin.
  Affine unskinned;            ///< The same, for vertices that no joint pulls.
};

/// Turns primitives into meshes with no names.
class GltfPrimitives {
 public:
  explicit GltfPrimitives(GltfData& data) : data_(data) {}

  ModelMesh read(const nlohmann::json& primitive, const GltfShape& shape);
  void addWarnings(std::vector<std::string>& warnings) const { triangulator_.addWarnings(warnings); }

 private:
  void unpackDraco(const nlohmann::json& primitive);
  std::vector<float> attribute(const nlohmann::json& primitive, const std::string& name, size_t width);
  const std::vector<Vec3f>& positions(const nlohmann::json& primitive);
  std::vector<Vec3> morphed(const nlohmann::json& primitive, const std::vector<double>& weights);
  std::vector<Vec3> skinned(const nlohmann::json& primitive, std::span<const Vec3> points,
                            const GltfShape& shape);
  void addTriangles(const nlohmann::json& primitive, size_t vertexCount, ModelMesh& mesh);

  GltfData& data_;
  Triangulator triangulator_;
  MeshBuilder builder_;
  DracoMesh draco_;
  /// A mesh's primitives often share their vertices, so the last ones are kept.
  std::vector<Vec3f> positions_;
  size_t positionsAccessor_ = SIZE_MAX;
};

}  // namespace earshot
