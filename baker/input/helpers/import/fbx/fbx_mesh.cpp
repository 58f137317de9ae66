#include "baker/input/helpers/import/fbx/fbx_mesh.h"

#include <stdexcept>

#include "baker/input/import/pose.h"

namespace earshot {
namespace {

uint32_t fbxVertexIndex(double index, size_t count) {
  if (index >= 0 && index < static_cast<double>(count)) return static_cast<uint32_t>(index);
  throw std::runtime_error("is damaged: it names a vertex that does not exist");
}

std::vector<Vec3> fbxPoints(const FbxObject& geometry) {
  const std::vector<double> numbers = geometry.record->child("Vertices").numbers();
  std::vector<Vec3> points(numbers.size() / 3);
  for (size_t i = 0; i < points.size(); ++i)
    points[i] = {numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]};
  return points;
}

/// Of a channel with shapes in between, the last alone is used.
void addBlendShape(const FbxObject& channel, std::vector<Vec3>& points) {
  const double percent =
      channel.number("DeformPercent", channel.record->child("DeformPercent").value(0).number);
  const std::vector<const FbxObject*> shapes = channel.sourcesOf("Geometry", "Shape");
  if (percent == 0 || shapes.empty()) return;
  const std::vector<double> indices = shapes.back()->record->child("Indexes").numbers();
  const std::vector<Vec3> moves = fbxPoints(*shapes.back());
  for (size_t i = 0; i < std::min(indices.size(), moves.size()); ++i) {
    Vec3& point = points[fbxVertexIndex(indices[i], points.size())];
    point = point + moves[i] * (percent / 100);
  }
}

/// From the frame of the mesh's node to the bone's, when they were bound. In a file, unlike in the SDK, that
/// is what "Transform" holds.
Affine fbxBinding(const FbxRecord& cluster, const Affine& nodeToFile) {
  const std::vector<double> toBone = cluster.child("Transform").numbers();
  if (toBone.size() == 16) return Affine::fromColumns(toBone.data());
  const std::vector<double> bone = cluster.child("TransformLink").numbers();
  return (bone.size() == 16 ? Affine::fromColumns(bone.data()).inverse() : Affine()) * nodeToFile;
}

std::vector<Vec3> skinnedFbxPoints(const FbxObject& skin, std::span<const Vec3> points,
                                   const Affine& nodeToFile, const FbxPlaces& places) {
  SkinPose pose(points);
  for (const FbxObject* cluster : skin.sourcesOf("Deformer", "Cluster")) {
    const std::vector<const FbxObject*> bones = cluster->sourcesOf("Model");
    if (bones.empty() || !places.contains(bones[0])) continue;
    const Affine joint = places.at(bones[0]).toFile * fbxBinding(*cluster->record, nodeToFile);
    const std::vector<double> indices = cluster->record->child("Indexes").numbers();
    const std::vector<double> weights = cluster->record->child("Weights").numbers();
    for (size_t i = 0; i < std::min(indices.size(), weights.size()); ++i)
      pose.pull(fbxVertexIndex(indices[i], points.size()), weights[i], joint);
  }
  return std::move(pose).finish(nodeToFile);
}

/// By the slot of their material. A polygon that is marked as a hole is cut out of the one before it.
std::map<double, ModelMesh> fbxFaces(const FbxRecord& geometry, std::span<const Vec3f> vertices,
                                     const std::string& owner, Triangulator& triangulator) {
  const FbxRecord& layer = geometry.child("LayerElementMaterial");
  std::vector<double> slots = layer.child("Materials").numbers();
  if (slots.empty() || layer.child("MappingInformationType").value(0).bytes == "AllSame") slots.resize(1);
  std::vector<double> holes = geometry.child("LayerElementHole").child("Holes").numbers();
  if (holes.empty()) holes = geometry.child("LayerElementHole").child("Hole").numbers();

  std::map<double, ModelMesh> meshes;
  std::vector<std::vector<uint32_t>> rings(1);
  size_t polygon = 0;
  for (const double index : geometry.child("PolygonVertexIndex").numbers()) {
    // The last corner of each polygon is stored with its bits flipped.
    rings.back().push_back(fbxVertexIndex(index < 0 ? -index - 1 : index, vertices.size()));
    if (index >= 0) continue;
    if (++polygon < holes.size() && holes[polygon] != 0) {
      rings.emplace_back();
      continue;
    }
    const double slot = slots[std::min(polygon - rings.size(), slots.size() - 1)];
    triangulator.addFaceWithHoles(rings, vertices, owner, meshes[slot > 0 ? slot : 0]);
    rings.resize(1);
    rings[0].clear();
  }
  if (!rings.back().empty()) throw std::runtime_error("is damaged: its last polygon has no end");
  return meshes;
}

}  // namespace

std::vector<ModelMesh> readFbxMeshes(const FbxObject& geometry, const FbxObject& node,
                                     const FbxPlaces& places, Triangulator& triangulator) {
  std::vector<Vec3> points = fbxPoints(geometry);
  for (const FbxObject* blend : geometry.sourcesOf("Deformer", "BlendShape")) {
    for (const FbxObject* channel : blend->sourcesOf("Deformer", "BlendShapeChannel"))
      addBlendShape(*channel, points);
  }
  const Affine toNode = fbxGeometricTransform(node);
  for (Vec3& point : points) point = toNode(point);
  const std::vector<const FbxObject*> skins = geometry.sourcesOf("Deformer", "Skin");
  if (!skins.empty()) points = skinnedFbxPoints(*skins[0], points, places.at(&node).toFile, places);

  const MeshPoints shown(points);
  const std::vector<const FbxObject*> materials = node.sourcesOf("Material");
  std::vector<ModelMesh> meshes;
  MeshBuilder builder;
  for (auto& [slot, mesh] : fbxFaces(*geometry.record, shown.vertices, node.name(), triangulator)) {
    mesh.name = geometry.name();
    if (slot < static_cast<double>(materials.size()))
      mesh.material = materials[static_cast<size_t>(slot)]->name();
    mesh.origin = shown.origin;
    mesh.isPosed = !skins.empty();
    builder.takeUsedVertices(shown.vertices, mesh);
    meshes.push_back(std::move(mesh));
  }
  return meshes;
}

}  // namespace earshot
