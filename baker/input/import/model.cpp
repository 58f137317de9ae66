#include "baker/input/import/model.h"

#include <cassert>
#include <stdexcept>

#include <fmt/core.h>

#include "baker/input/import/limits.h"

namespace earshot {

uint32_t Model::addNode(ModelNode node) {
  assert(nodes.empty() || node.parent < nodes.size());
  if (nodes.size() == kMaxInstances)
    throw std::runtime_error(fmt::format("has more than the limit of {} nodes and instances", kMaxInstances));
  if (!isFinite(node.toParent({1, 1, 1})))
    throw std::runtime_error("is damaged: a node's transform is not a finite number");
  nodes.push_back(std::move(node));
  return static_cast<uint32_t>(nodes.size() - 1);
}

uint32_t Model::addMesh(ModelMesh mesh) {
  meshes.push_back(std::move(mesh));
  return static_cast<uint32_t>(meshes.size() - 1);
}

void Model::requireTriangles() {
  bool hasTriangles = false;
  for (ModelNode& node : nodes) {
    std::erase_if(node.meshes, [&](uint32_t mesh) { return meshes.at(mesh).triangles.empty(); });
    hasTriangles |= !node.meshes.empty();
  }
  if (hasTriangles) return;
  const std::string cause = warnings.empty() ? "" : " Note that " + warnings.front();
  throw std::runtime_error("holds no triangles, so there is no surface to bake." + cause);
}

Vec3 originNear(Vec3 point) {
  // Within this many units of the origin, floats are a 2,000th of a unit apart or less.
  constexpr double kStep = 4096;
  if (!isFinite(point) || length(point) > 1e11) return {};
  return Vec3{std::trunc(point.x / kStep), std::trunc(point.y / kStep), std::trunc(point.z / kStep)} * kStep;
}

MeshPoints::MeshPoints(std::span<const Vec3> points, std::optional<Vec3> from) {
  if (!points.empty()) origin = from.value_or(originNear(points.front()));
  vertices.reserve(points.size());
  for (const Vec3 point : points) vertices.push_back((point - origin).as<float>());
}

void MeshBuilder::takeUsedVertices(std::span<const Vec3f> vertices, ModelMesh& mesh) {
  numbers_.resize(std::max(numbers_.size(), vertices.size()));
  mesh.vertices.reserve(std::min(vertices.size(), 3 * mesh.triangles.size()));
  const uint32_t first = taken_ + 1;
  for (std::array<uint32_t, 3>& corners : mesh.triangles) {
    for (uint32_t& corner : corners) {
      if (numbers_[corner] < first) {
        numbers_[corner] = ++taken_;
        mesh.vertices.push_back(vertices[corner]);
      }
      corner = numbers_[corner] - first;
    }
  }
}

}  // namespace earshot
