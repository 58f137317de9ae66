#include "baker/input/helpers/import/fbx/fbx_file.h"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/input/helpers/import/fbx/fbx_mesh.h"
#include "baker/input/import/limits.h"
#include "baker/input/import/unseen/name_conventions.h"

namespace earshot {
namespace {

void takeFbxUnitsAndAxes(const FbxObject& settings, Model& model) {
  const double centimetres = settings.number("UnitScaleFactor", 1);
  model.metresPerUnit = (centimetres > 0 && std::isfinite(centimetres) ? centimetres : 1) / 100;
  std::array<Vec3, 3> images{};
  const auto send = [&](const std::string& key, double usual, Vec3 image) {
    const double axis = settings.number(key, usual);
    if (axis >= 0 && axis < 3)
      images[static_cast<size_t>(axis)] = settings.number(key + "Sign", 1) < 0 ? -image : image;
  };
  send("CoordAxis", 0, {1, 0, 0});
  send("UpAxis", 1, {0, 0, 1});
  send("FrontAxis", 2, {0, -1, 0});
  model.declaredAxes = {images[0], images[1], images[2], {}};
  if (model.declaredAxes.determinant() == 0)
    model.declaredAxes = Affine::from(settings.number("UpAxis", 1) == 2 ? UpAxis::kZ : UpAxis::kY);
}

bool isSwitchedOff(const FbxObject& node) { return node.number("Visibility", 1) == 0; }

class FbxSceneReader {
 public:
  explicit FbxSceneReader(const FbxRecord& file)
      : objects_(linkFbxObjects(file)),
        isFromBlender_(
            file.child("FBXHeaderExtension").child("Creator").value(0).bytes.starts_with("Blender")) {
    takeFbxUnitsAndAxes({&file.child("GlobalSettings")}, model_);
  }

  Model run() && {
    model_.addNode({});
    for (const FbxObject* node : objects_.at(0).sourcesOf("Model"))
      addTree(*node, 0, {}, isSwitchedOff(*node), 1);
    // Only now is every bone placed.
    for (const auto& [index, node] : nodes_) {
      for (const FbxObject* geometry : node->sourcesOf("Geometry")) placeGeometry(*geometry, *node, index);
    }
    warnOfLosses();
    model_.requireTriangles();
    return std::move(model_);
  }

 private:
  void addTree(const FbxObject& node, uint32_t parent, const FbxPlace& parentPlace, bool isOff,
               size_t depth) {
    if (depth > kMaxNodeDepth)
      throw std::runtime_error(fmt::format("its nodes form a loop, or nest deeper than {}", kMaxNodeDepth));
    const FbxPlace place = places_[&node] = placeFbxNode(node, parentPlace);
    ModelNode made{.name = node.name(), .parent = parent, .toParent = place.toParent};
    made.hidesOwnMeshes = isOff || node.number("Show", 1) == 0;
    for (const FbxObject* layer : node.targets) {
      if (layer->kind() != "DisplayLayer") continue;
      made.otherNames.push_back(layer->name());
      made.isHidden |= layer->number("Show", 1) == 0;
    }
    const bool isGroup = node.kind() == "LodGroup" || !node.sourcesOf("NodeAttribute", "LodGroup").empty();
    made.holdsLevelsOfDetail = isGroup;
    const uint32_t index = model_.addNode(std::move(made));
    nodes_.emplace_back(index, &node);

    std::vector<const FbxObject*> children = node.sourcesOf("Model");
    const auto levelOf = [](const FbxObject* child) { return levelInName(child->name()); };
    if (isGroup &&
        std::ranges::all_of(children, [&](const FbxObject* child) { return levelOf(child).has_value(); }))
      std::ranges::stable_sort(children, {}, levelOf);
    // A group shows whichever level the camera last asked for.
    const bool showsAll = isGroup && !std::ranges::all_of(children, [](const FbxObject* child) {
                            return isSwitchedOff(*child);
                          });
    for (const FbxObject* child : children) {
      // Blender shows the children of a hidden object, whatever it writes.
      const bool inherits = !isFromBlender_ && child->number("Visibility Inheritance", 1) != 0;
      addTree(*child, index, place, (isOff && inherits) || (!showsAll && isSwitchedOff(*child)), depth + 1);
    }
  }

  void placeGeometry(const FbxObject& geometry, const FbxObject& node, uint32_t index) {
    if (geometry.kind() != "Mesh") {
      if (geometry.kind() != "Line" && geometry.kind() != "NurbsCurve") freeForms_.push_back(node.name());
      return;
    }
    const Affine offset = fbxGeometricTransform(node);
    const FbxObject* posedBy = geometry.sourcesOf("Deformer", "Skin").empty() ? nullptr : &node;
    const auto [known, isNew] = meshes_.try_emplace(
        {&geometry, posedBy, node.sourcesOf("Material"), {offset.x, offset.y, offset.z, offset.origin}});
    if (isNew) {
      for (ModelMesh& mesh : readFbxMeshes(geometry, node, places_, triangulator_))
        known->second.push_back(model_.addMesh(std::move(mesh)));
    }
    std::ranges::copy(known->second, std::back_inserter(model_.nodes[index].meshes));
  }

  void warnOfLosses() {
    size_t loose = 0;
    for (const auto& [id, object] : objects_) {
      loose += object.record->name == "Model" && !places_.contains(&object) &&
               !object.sourcesOf("Geometry").empty();
      if (object.record->name != "SceneReference") continue;
      model_.warnings.push_back(fmt::format(
          "\"{}\" stands for another file, which is left out unless the export took it in", object.name()));
    }
    if (loose > 0)
      model_.warnings.push_back(
          fmt::format("meshes that are not in its scene are left out ({} of them)", loose));
    if (!freeForms_.empty()) {
      model_.warnings.push_back(fmt::format(
          "free-form surfaces are left out ({} of them, the first \"{}\"). Export them as polygons.",
          freeForms_.size(), freeForms_[0]));
    }
    triangulator_.addWarnings(model_.warnings);
  }

  /// What two nodes must share to share meshes: the geometry, no skin, the materials and the geometric
  /// transform.
  using MeshKey =
      std::tuple<const FbxObject*, const FbxObject*, std::vector<const FbxObject*>, std::array<Vec3, 4>>;

  std::map<int64_t, FbxObject> objects_;
  bool isFromBlender_;
  Model model_;
  FbxPlaces places_;
  std::vector<std::pair<uint32_t, const FbxObject*>> nodes_;
  std::map<MeshKey, std::vector<uint32_t>> meshes_;
  std::vector<std::string> freeForms_;
  Triangulator triangulator_;
};

}  // namespace

Model parseFbx(std::string_view bytes) {
  const bool isBinary = bytes.starts_with("Kaydara FBX Binary");
  const std::string text = isBinary ? "" : decodeText(bytes);
  const FbxRecord file = isBinary ? parseBinaryFbx(bytes) : parseTextFbx(text);
  const int64_t version = file.child("FBXHeaderExtension").child("FBXVersion").value(0).integer;
  if (version > 0 && version < 7000)
    throw std::runtime_error("is FBX from before 2011. Export it as a later FBX, or as glTF.");
  if (file.child("Connections").name.empty())
    throw std::runtime_error("is cut short, or is not FBX: it has no connections");
  return FbxSceneReader(file).run();
}

}  // namespace earshot
