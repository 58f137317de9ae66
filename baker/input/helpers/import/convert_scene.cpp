#include "baker/input/helpers/import/convert_scene.h"

#include <algorithm>

#include <assimp/scene.h>
#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/scanning.h"
#include "baker/input/helpers/import/objects_in_3ds.h"
#include "baker/input/import/limits.h"
#include "baker/input/import/triangulate.h"

namespace earshot {
namespace {

/// Empty for a name that Assimp made up, which no pattern should match.
std::string givenName(const aiString& name) {
  const std::string_view text(name.data, name.length);
  const bool isMadeUp = text.starts_with('$') || text.starts_with('<') || text == AI_DEFAULT_MATERIAL_NAME ||
                        text == "defaultobject" || text == "RootNode";
  return isMadeUp ? "" : toUtf8(std::string(text));
}

Affine affineOf(const aiMatrix4x4& m) {
  const Affine affine{{m.a1, m.b1, m.c1}, {m.a2, m.b2, m.c2}, {m.a3, m.b3, m.c3}, {m.a4, m.b4, m.c4}};
  if (isFinite(affine({1, 1, 1}))) return affine;
  throw std::runtime_error("is damaged: a node's transform is not a finite number");
}

ModelMesh convertMesh(const aiScene& scene, const aiMesh& given, Triangulator& triangulator) {
  ModelMesh mesh{givenName(given.mName)};
  if (given.mMaterialIndex < scene.mNumMaterials) {
    mesh.material = givenName(scene.mMaterials[given.mMaterialIndex]->GetName());
  }
  std::vector<Vec3f> vertices(given.mNumVertices);
  for (size_t i = 0; i < vertices.size(); ++i)
    vertices[i] = {given.mVertices[i].x, given.mVertices[i].y, given.mVertices[i].z};
  mesh.triangles.reserve(given.mNumFaces);
  for (const aiFace& face : std::span(given.mFaces, given.mNumFaces))
    triangulator.addFace({face.mIndices, face.mNumIndices}, vertices, mesh.name, mesh);
  MeshBuilder().takeUsedVertices(vertices, mesh);
  return mesh;
}

void addNodeTree(const aiNode& given, uint32_t parent, size_t depth, Model& model) {
  const std::string name = givenName(given.mName);
  ++depth;
  if (depth > kMaxNodeDepth)
    throw std::runtime_error(fmt::format("its nodes nest deeper than {}", kMaxNodeDepth));
  const auto index = static_cast<uint32_t>(model.nodes.size());
  model.nodes.push_back({name, parent, affineOf(given.mTransformation), {}});
  for (const unsigned mesh : std::span(given.mMeshes, given.mNumMeshes))
    model.nodes[index].meshes.push_back(mesh);
  for (const aiNode* child : std::span(given.mChildren, given.mNumChildren))
    addNodeTree(*child, index, depth, model);
}

/// For Z-up formats Assimp turns the root, by a right angle that is not exact.
void undoTurnToYUp(Model& model) {
  const auto rounded = [](Vec3 v) {
    const double noise = 1e-7 * length(v);
    for (int axis = 0; axis < 3; ++axis) v[axis] = std::abs(v[axis]) < noise ? 0 : v[axis];
    return v;
  };
  const Affine root = Affine::from(UpAxis::kY) * model.nodes[0].toParent;
  model.nodes[0].toParent = {rounded(root.x), rounded(root.y), rounded(root.z), rounded(root.origin)};
  model.declaredAxes = Affine::from(UpAxis::kZ);
}

/// Takes meshes with no triangles out of the nodes, and warns of meshes that no node places.
void checkPlacedMeshes(Model& model) {
  std::vector<bool> isPlaced(model.meshes.size());
  for (ModelNode& node : model.nodes) {
    std::erase_if(node.meshes, [&](uint32_t mesh) { return model.meshes.at(mesh).triangles.empty(); });
    for (const uint32_t mesh : node.meshes) isPlaced[mesh] = true;
  }
  if (std::ranges::count(isPlaced, true) == 0) {
    throw std::runtime_error(
        "holds no triangles, so there is no surface to bake. Lines and points have none.");
  }
  size_t unplaced = 0;
  for (size_t i = 0; i < isPlaced.size(); ++i) unplaced += !isPlaced[i] && !model.meshes[i].triangles.empty();
  if (unplaced > 0)
    model.warnings.push_back(fmt::format("{} meshes are in no node, and are left out", unplaced));
}

void nameAndHide(const std::vector<ObjectIn3ds>& objects, Model& model) {
  std::vector<bool> isHidden(model.meshes.size());
  for (size_t i = 0; i < model.meshes.size(); ++i) {
    const std::optional<size_t> place = wordAs<size_t>(model.meshes[i].name);
    if (!place || *place >= objects.size()) continue;
    model.meshes[i].name = objects[*place].name;
    isHidden[i] = objects[*place].isHidden;
  }
  const size_t nodeCount = model.nodes.size();
  for (uint32_t index = 0; index < nodeCount; ++index) {
    ModelNode& node = model.nodes[index];
    if (node.meshes.empty()) continue;
    if (node.name.starts_with("3DSMesh_")) node.name = model.meshes[node.meshes[0]].name;
    // Objects of one name share a node, though only some of them may be hidden.
    ModelNode hidden{.name = node.name, .parent = index, .isHidden = true};
    const auto hides = [&](uint32_t mesh) -> bool { return isHidden[mesh]; };
    std::ranges::copy_if(node.meshes, std::back_inserter(hidden.meshes), hides);
    std::erase_if(node.meshes, hides);
    if (!hidden.meshes.empty()) model.nodes.push_back(std::move(hidden));
  }
}

}  // namespace

Model convertScene(const aiScene& scene, const PreparedFile& file) {
  Model model{.declaredAxes = file.declaredAxes, .warnings = file.warnings};
  Triangulator triangulator;
  for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
    model.meshes.push_back(convertMesh(scene, *mesh, triangulator));
  }
  triangulator.addWarnings(model.warnings);
  addNodeTree(*scene.mRootNode, 0, 0, model);
  for (const char* format : {".ifc", ".ifczip", ".3ds", ".ase", ".dxf"}) {
    if (file.format == format) undoTurnToYUp(model);
  }
  checkPlacedMeshes(model);
  if (file.format == ".3ds") nameAndHide(objectsIn3ds(file.bytes), model);
  return model;
}

}  // namespace earshot
