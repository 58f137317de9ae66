#include "baker/input/import/gltf/gltf_primitive.h"

#include <numeric>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/input/import/pose.h"

namespace earshot {
namespace {

constexpr int kGltfLines = 1, kGltfTriangles = 4, kGltfStrip = 5, kGltfFan = 6;

const nlohmann::json& dracoOf(const nlohmann::json& primitive) {
  return gltfExtension(primitive, "KHR_draco_mesh_compression");
}

/// The largest number that an accessor's components hold; 1 for floats.
uint32_t fullScaleOf(const nlohmann::json& accessor) {
  const std::map<int, uint32_t> scales{
      {5120, 127}, {5121, 255}, {5122, 32767}, {5123, 65535}, {5125, UINT32_MAX}};
  const auto found = scales.find(accessor.at("componentType"));
  return found == scales.end() ? 1 : found->second;
}

}  // namespace

void GltfPrimitives::unpackDraco(const nlohmann::json& primitive) {
  if (dracoOf(primitive).is_null()) return;
  if (!data_.host().decodeDraco) throw GltfNeedsHelper("is compressed by Draco");
  draco_ = data_.host().decodeDraco(data_.view(dracoOf(primitive).at("bufferView")));
  positionsAccessor_ = SIZE_MAX;
}

std::vector<float> GltfPrimitives::attribute(const nlohmann::json& primitive, const std::string& name,
                                             size_t width) {
  const size_t index = primitive.at("attributes").at(name);
  const nlohmann::json& packed = gltfMember(dracoOf(primitive), "attributes");
  if (!packed.contains(name)) return data_.accessor<float>(index, width);
  std::vector<float> values = draco_.attributes[packed[name].get<uint32_t>()];
  const nlohmann::json& described = data_.document().at("accessors").at(index);
  const auto full = static_cast<float>(fullScaleOf(described));
  if (described.value("normalized", false)) {
    for (float& value : values) value = std::max(value / full, -1.0F);
  }
  return values;
}

const std::vector<Vec3f>& GltfPrimitives::positions(const nlohmann::json& primitive) {
  const size_t index = primitive.at("attributes").at("POSITION");
  if (index == positionsAccessor_ && index != SIZE_MAX) return positions_;
  const std::vector<float> values = attribute(primitive, "POSITION", 3);
  positions_.resize(values.size() / 3);
  for (size_t i = 0; i < positions_.size(); ++i)
    positions_[i] = {values[3 * i], values[3 * i + 1], values[3 * i + 2]};
  positionsAccessor_ = index;
  return positions_;
}

std::vector<Vec3> GltfPrimitives::morphed(const nlohmann::json& primitive,
                                          const std::vector<double>& weights) {
  std::vector<Vec3> points;
  for (const Vec3f position : positions(primitive)) points.push_back(position.as<double>());
  data_.spend(points.size() * sizeof(Vec3f));
  const nlohmann::json& targets = gltfMember(primitive, "targets");
  for (size_t target = 0; target < std::min(targets.size(), weights.size()); ++target) {
    if (weights[target] == 0 || !targets.at(target).contains("POSITION")) continue;
    const std::vector<float> moves = data_.accessor<float>(targets[target]["POSITION"], 3);
    requireOfGltf(moves.size() == 3 * points.size(), "a morph target differs from its mesh in size");
    for (size_t i = 0; i < moves.size(); ++i)
      points[i / 3][static_cast<int>(i % 3)] += weights[target] * moves[i];
  }
  return points;
}

std::vector<Vec3> GltfPrimitives::skinned(const nlohmann::json& primitive, std::span<const Vec3> points,
                                          const GltfShape& shape) {
  SkinPose pose(points);
  for (int set = 0; primitive["attributes"].contains(fmt::format("JOINTS_{}", set)); ++set) {
    const std::vector<float> joints = attribute(primitive, fmt::format("JOINTS_{}", set), 4);
    const std::vector<float> weights = attribute(primitive, fmt::format("WEIGHTS_{}", set), 4);
    requireOfGltf(joints.size() == weights.size(), "a skin's joints and weights differ in number");
    for (size_t i = 0; i < joints.size(); ++i) {
      if (weights[i] == 0) continue;
      requireOfGltf(joints[i] >= 0 && joints[i] < static_cast<float>(shape.joints.size()),
                    "a vertex names a joint that does not exist");
      pose.pull(i / 4, weights[i], shape.joints[static_cast<size_t>(joints[i])]);
    }
  }
  return std::move(pose).finish(shape.unskinned);
}

void GltfPrimitives::addTriangles(const nlohmann::json& primitive, size_t vertexCount, ModelMesh& mesh) {
  int mode = primitive.value("mode", kGltfTriangles);
  std::vector<uint32_t> corners;
  uint32_t restart = UINT32_MAX;
  if (!dracoOf(primitive).is_null() && mode >= kGltfTriangles) {
    corners = std::move(draco_.corners);
    mode = kGltfTriangles;
  } else if (primitive.contains("indices") && dracoOf(primitive).is_null()) {
    corners = data_.accessor<uint32_t>(primitive["indices"], 1);
    restart = fullScaleOf(data_.document()["accessors"][primitive["indices"].get<size_t>()]);
  } else {
    data_.spend(vertexCount * sizeof(Vec3f));
    corners.resize(vertexCount);
    std::iota(corners.begin(), corners.end(), 0U);
  }
  requireOfGltf(mode >= 0 && mode <= kGltfFan, "a primitive has an unknown mode");
  if (mode < kGltfTriangles) {
    triangulator_.countLinesAndPoints(mode == kGltfLines ? corners.size() / 2 : corners.size());
  } else if (mode == kGltfTriangles) {
    mesh.triangles.resize(corners.size() / 3);
    for (size_t i = 0; i < 3 * mesh.triangles.size(); ++i) mesh.triangles[i / 3][i % 3] = corners[i];
  } else {
    for (std::span<const uint32_t> rest = corners; !rest.empty();) {
      const auto size = static_cast<size_t>(std::find(rest.begin(), rest.end(), restart) - rest.begin());
      (mode == kGltfStrip ? Triangulator::addStrip : Triangulator::addFan)(rest.first(size), mesh);
      rest = rest.subspan(std::min(size + 1, rest.size()));
    }
  }
  for (const auto& [a, b, c] : mesh.triangles)
    requireOfGltf(std::max({a, b, c}) < vertexCount, "a face names a vertex that does not exist");
}

ModelMesh GltfPrimitives::read(const nlohmann::json& primitive, const GltfShape& shape) {
  ModelMesh mesh;
  data_.spend(sizeof mesh);
  if (!primitive.at("attributes").contains("POSITION")) return mesh;
  unpackDraco(primitive);
  addTriangles(primitive, positions(primitive).size(), mesh);
  if (shape.morphWeights.empty() && shape.joints.empty()) {
    builder_.takeUsedVertices(positions(primitive), mesh);
    return mesh;
  }
  const std::vector<Vec3> points = morphed(primitive, shape.morphWeights);
  mesh.isPosed = !shape.joints.empty();
  const MeshPoints shown(mesh.isPosed ? skinned(primitive, points, shape) : points);
  mesh.origin = shown.origin;
  builder_.takeUsedVertices(shown.vertices, mesh);
  return mesh;
}

}  // namespace earshot
