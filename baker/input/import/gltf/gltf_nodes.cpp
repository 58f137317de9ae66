#include "baker/input/import/gltf/gltf_nodes.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/input/import/limits.h"

namespace earshot {
namespace {

constexpr size_t kNoGltfParent = SIZE_MAX;

Affine gltfTransform(Vec3 translation, Vec3 imaginary, double real, Vec3 scale) {
  return Affine::moving(translation) * Affine::turning(imaginary, real) * Affine::scaling(scale);
}

}  // namespace

void requireGltfDepth(size_t depth) {
  if (depth <= kMaxNodeDepth) return;
  throw std::runtime_error(fmt::format("its nodes form a loop, or nest deeper than {}", kMaxNodeDepth));
}

GltfNodes::GltfNodes(GltfData& data)
    : data_(data),
      nodes_(gltfMember(data.document(), "nodes")),
      parents_(nodes_.size(), kNoGltfParent),
      isCoarserForm_(nodes_.size()),
      toFile_(nodes_.size()) {
  for (size_t i = 0; i < nodes_.size(); ++i) {
    for (const size_t child : gltfMember(nodes_.at(i), "children")) parents_.at(child) = i;
    for (const size_t coarser : gltfMember(gltfExtension(nodes_[i], "MSFT_lod"), "ids")) {
      if (coarser != i) isCoarserForm_.at(coarser) = true;
    }
  }
}

std::vector<size_t> GltfNodes::roots() const {
  std::vector<size_t> found;
  const nlohmann::json& scenes = gltfMember(data_.document(), "scenes");
  if (!scenes.empty()) {
    for (const size_t node : gltfMember(scenes.at(data_.document().value("scene", size_t{0})), "nodes"))
      found.push_back(node);
  }
  for (size_t i = 0; scenes.empty() && i < parents_.size(); ++i) {
    if (parents_[i] == kNoGltfParent) found.push_back(i);
  }
  std::erase_if(found, [&](size_t node) { return isCoarserForm(node); });
  return found;
}

Affine GltfNodes::toParent(size_t node) const {
  const nlohmann::json& given = nodes_.at(node);
  if (given.contains("matrix"))
    return Affine::fromColumns(given["matrix"].get<std::array<double, 16>>().data());
  const auto move = given.value("translation", std::array<double, 3>{});
  const auto turn = given.value("rotation", std::array<double, 4>{0, 0, 0, 1});
  const auto scale = given.value("scale", std::array<double, 3>{1, 1, 1});
  return gltfTransform({move[0], move[1], move[2]}, {turn[0], turn[1], turn[2]}, turn[3],
                       {scale[0], scale[1], scale[2]});
}

Affine GltfNodes::toFile(size_t node) {
  std::vector<size_t> unknown;
  for (; !toFile_.at(node); node = parents_[node]) {
    unknown.push_back(node);
    requireGltfDepth(unknown.size());
    if (parents_[node] == kNoGltfParent) break;
  }
  Affine found = toFile_[node].value_or(Affine());
  for (; !unknown.empty(); unknown.pop_back()) {
    found = found * toParent(unknown.back());
    toFile_[unknown.back()] = found;
  }
  return found;
}

std::vector<Affine> GltfNodes::joints(size_t skin) {
  const nlohmann::json& given = data_.document().at("skins").at(skin);
  std::vector<Affine> found;
  for (const size_t joint : given.at("joints")) found.push_back(toFile(joint));
  data_.spend(found.size() * sizeof(Affine));
  if (!given.contains("inverseBindMatrices")) return found;
  const std::vector<float> stored = data_.accessor<float>(given["inverseBindMatrices"], 16);
  requireOfGltf(stored.size() >= 16 * found.size(), "a skin has fewer matrices than joints");
  const std::vector<double> numbers(stored.begin(), stored.end());
  for (size_t i = 0; i < found.size(); ++i) found[i] = found[i] * Affine::fromColumns(&numbers[16 * i]);
  return found;
}

std::optional<std::vector<Affine>> GltfNodes::instances(size_t node) {
  const nlohmann::json& attributes =
      gltfMember(gltfExtension(nodes_.at(node), "EXT_mesh_gpu_instancing"), "attributes");
  if (attributes.empty()) return std::nullopt;
  const size_t count = data_.document().at("accessors").at(attributes.front().get<size_t>()).at("count");
  if (count > kMaxInstances)
    throw std::runtime_error(fmt::format("has more than the limit of {} nodes and instances", kMaxInstances));
  data_.spend(count * sizeof(Affine));
  const auto take = [&](const char* name, size_t width, float absent) {
    if (!attributes.contains(name)) return std::vector<float>(count * width, absent);
    std::vector<float> values = data_.accessor<float>(attributes[name], width);
    requireOfGltf(values.size() == count * width, "its instances differ in number");
    return values;
  };
  const std::vector<float> moves = take("TRANSLATION", 3, 0), turns = take("ROTATION", 4, 0),
                           scales = take("SCALE", 3, 1);
  const auto three = [](const float* numbers) { return Vec3{numbers[0], numbers[1], numbers[2]}; };
  std::vector<Affine> found(count);
  for (size_t i = 0; i < count; ++i)
    found[i] =
        gltfTransform(three(&moves[3 * i]), three(&turns[4 * i]), turns[4 * i + 3], three(&scales[3 * i]));
  return found;
}

}  // namespace earshot
