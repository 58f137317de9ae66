#include "baker/input/import/gltf/gltf_scene.h"

#include <set>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/names.h"
#include "baker/input/import/gltf/gltf_extras.h"
#include "baker/input/import/gltf/gltf_nodes.h"
#include "baker/input/import/gltf/gltf_primitive.h"

namespace earshot {
namespace {

/// The drafts of the extension, which some exporters follow, had another name and the opposite key.
bool isHiddenInGltf(const nlohmann::json& node) {
  const auto saysHidden = [](const nlohmann::json& place) {
    return gltfMember(place, "visible") == false || gltfMember(place, "hidden") == true;
  };
  return saysHidden(node) || saysHidden(gltfExtension(node, "KHR_node_visibility")) ||
         saysHidden(gltfExtension(node, "KHR_visibility"));
}

bool refersToAnotherFile(const nlohmann::json& node) {
  for (const auto& extension : gltfMember(node, "extensions").items()) {
    const std::string name = lowerCase(extension.key());
    if (name.find("external") != std::string::npos || name.find("reference") != std::string::npos)
      return true;
  }
  return node.contains("externalAsset");
}

class GltfSceneReader {
 public:
  explicit GltfSceneReader(GltfData& data)
      : data_(data), document_(data.document()), nodes_(data), primitives_(data) {}

  Model run() && {
    const nlohmann::json& centre = gltfMember(gltfExtension(document_, "CESIUM_RTC"), "center");
    ModelNode root;
    // Its centre is on a globe whose Z is up.
    if (centre.size() == 3) root.toParent.origin = {centre.at(0), centre.at(2), -centre.at(1).get<double>()};
    model_.addNode(std::move(root));
    for (const size_t node : nodes_.roots()) addWithCoarserForms(node, 0, 1);
    warnOfMeshesElsewhere();
    primitives_.addWarnings(model_.warnings);
    model_.requireTriangles();
    return std::move(model_);
  }

 private:
  void addWithCoarserForms(size_t index, uint32_t parent, size_t depth) {
    const nlohmann::json& coarser =
        gltfMember(gltfExtension(document_.at("nodes").at(index), "MSFT_lod"), "ids");
    if (!coarser.empty()) parent = add({.parent = parent, .holdsLevelsOfDetail = true});
    addTree(index, parent, depth);
    for (const size_t form : coarser) addTree(form, parent, depth);
  }

  uint32_t add(ModelNode node) {
    data_.spend(sizeof node + node.name.size() + node.choices.size() + 4 * node.meshes.size());
    return model_.addNode(std::move(node));
  }

  void addTree(size_t index, uint32_t parent, size_t depth) {
    requireGltfDepth(depth);
    const nlohmann::json& given = document_.at("nodes").at(index);
    const uint32_t made = add({.name = gltfName(given),
                               .parent = parent,
                               .toParent = nodes_.toParent(index),
                               .isHidden = isHiddenInGltf(given),
                               .choices = gltfChoices(given)});
    if (given.contains("mesh")) placeMesh(index, made);
    if (refersToAnotherFile(given) && strangers_.insert(index).second) {
      model_.warnings.push_back(
          fmt::format("node \"{}\" stands for another file, which is left out. Export the level as one file.",
                      gltfName(given)));
    }
    for (const size_t child : gltfMember(given, "children")) {
      if (!nodes_.isCoarserForm(child)) addWithCoarserForms(child, made, depth + 1);
    }
  }

  void placeMesh(size_t index, uint32_t made) {
    const std::vector<uint32_t> meshes = meshesShownBy(index);
    const std::optional<std::vector<Affine>> instances = nodes_.instances(index);
    if (!instances) {
      data_.spend(4 * meshes.size());
      model_.nodes[made].meshes = meshes;
      return;
    }
    for (const Affine& instance : *instances) add({.parent = made, .toParent = instance, .meshes = meshes});
  }

  std::vector<uint32_t> meshesShownBy(size_t index) {
    const nlohmann::json& node = document_["nodes"][index];
    const size_t meshIndex = node["mesh"];
    const nlohmann::json& mesh = document_.at("meshes").at(meshIndex);
    usedMeshes_.insert(meshIndex);
    GltfShape shape;
    for (const double weight : gltfMember(node.contains("weights") ? node : mesh, "weights"))
      shape.morphWeights.push_back(weight);
    data_.spend(shape.morphWeights.size() * sizeof(double));
    while (!shape.morphWeights.empty() && shape.morphWeights.back() == 0) shape.morphWeights.pop_back();
    if (node.contains("skin")) {
      shape.joints = nodes_.joints(node["skin"]);
      for (Affine& joint : shape.joints) joint = model_.nodes[0].toParent * joint;
      shape.unskinned = model_.nodes[0].toParent * nodes_.toFile(index);
      return addMeshes(mesh, shape);
    }
    const auto [known, isNew] = rigidMeshes_.try_emplace({meshIndex, shape.morphWeights});
    if (isNew) known->second = addMeshes(mesh, shape);
    return known->second;
  }

  std::vector<uint32_t> addMeshes(const nlohmann::json& given, const GltfShape& shape) {
    std::vector<uint32_t> made;
    const nlohmann::json& materials = gltfMember(document_, "materials");
    for (const nlohmann::json& primitive : gltfMember(given, "primitives")) {
      ModelMesh mesh = primitives_.read(primitive, shape);
      mesh.name = gltfName(given);
      if (const size_t material = primitive.value("material", SIZE_MAX); material < materials.size()) {
        mesh.material = gltfName(materials.at(material));
        mesh.materialChoices = gltfChoices(materials[material]);
      }
      data_.spend(mesh.name.size() + mesh.material.size() + mesh.materialChoices.size());
      made.push_back(model_.addMesh(std::move(mesh)));
    }
    return made;
  }

  /// A mesh that no node shows is a spare or a collision shape, and no loss.
  void warnOfMeshesElsewhere() {
    std::set<size_t> elsewhere;
    for (const nlohmann::json& node : gltfMember(document_, "nodes")) {
      const nlohmann::json& body = gltfExtension(node, "KHR_physics_rigid_bodies");
      const nlohmann::json& shape = gltfMember(gltfMember(gltfMember(body, "collider"), "geometry"), "node");
      if (shape.is_number())
        usedMeshes_.insert(document_["nodes"].at(shape.get<size_t>()).value("mesh", SIZE_MAX));
      if (node.contains("mesh")) elsewhere.insert(node["mesh"].get<size_t>());
    }
    for (const size_t used : usedMeshes_) elsewhere.erase(used);
    if (elsewhere.empty()) return;
    model_.warnings.push_back(
        fmt::format("meshes that are not in its default scene are left out ({} of them)", elsewhere.size()));
  }

  GltfData& data_;
  const nlohmann::json& document_;
  GltfNodes nodes_;
  GltfPrimitives primitives_;
  Model model_{.declaredAxes = Affine::from(UpAxis::kY)};
  std::map<std::pair<size_t, std::vector<double>>, std::vector<uint32_t>> rigidMeshes_;
  std::set<size_t> usedMeshes_, strangers_;
};

}  // namespace

Model readGltfScene(GltfData& data) { return GltfSceneReader(data).run(); }

}  // namespace earshot
