#include "baker/input/helpers/import/collada/collada_file.h"

#include <tuple>

#include <fmt/core.h>

#include "baker/base/text/names.h"
#include "baker/base/text/scanning.h"
#include "baker/input/helpers/import/collada/collada_mesh.h"
#include "baker/input/helpers/import/collada/collada_shape.h"
#include "baker/input/import/limits.h"

namespace earshot {
namespace {

/// The standard has no word for it, so each exporter says it in an extra of its own.
bool isHiddenInCollada(pugi::xml_node node) {
  const auto saysHidden = [](pugi::xml_node element) {
    const std::string key =
        lowerCase(std::string_view(element.name()) == "param" ? colladaName(element) : element.name());
    const std::string value = lowerCase(trimmed(element.child_value()));
    if (key == "hidden") return value == "true" || value == "1";
    return (key == "visibility" || key == "visible") && (value == "false" || wordAs<double>(value) == 0.0);
  };
  for (const pugi::xml_node extra : node.children("extra")) {
    if (extra.find_node(saysHidden)) return true;
  }
  return false;
}

class ColladaSceneReader {
 public:
  explicit ColladaSceneReader(std::string_view bytes) : document_(bytes) {}

  Model run() && {
    const pugi::xml_node root = document_.root(), link = root.child("scene").child("instance_visual_scene");
    const pugi::xml_node scene = link ? document_.follow({"visual_scene"}, link.attribute("url").value())
                                      : root.child("library_visual_scenes").child("visual_scene");
    const ColladaFrame frame = ColladaFrame().within(root).within(scene);
    model_.declaredAxes = frame.axes;
    model_.metresPerUnit = frame.metres;
    model_.addNode({});
    for (const pugi::xml_node node : scene.children("node")) addTree(node, 0, frame, {}, 1);
    // Only now is every joint placed.
    for (const auto& [index, instance] : instances_) placeMeshes(instance, model_.nodes[index].meshes);
    model_.warnings = document_.warnings();
    triangulator_.addWarnings(model_.warnings);
    model_.requireTriangles();
    return std::move(model_);
  }

 private:
  void addTree(pugi::xml_node node, uint32_t parent, const ColladaFrame& outer, const Affine& parentToFile,
               size_t depth) {
    if (depth > kMaxNodeDepth)
      throw std::runtime_error(fmt::format("its nodes form a loop, or nest deeper than {}", kMaxNodeDepth));
    const ColladaFrame frame = outer.within(node);
    ModelNode made{.name = colladaName(node),
                   .parent = parent,
                   .toParent = frame.into(outer) * colladaTransform(node),
                   .isHidden = isHiddenInCollada(node)};
    if (made.name != node.attribute("id").value()) made.otherNames.emplace_back(node.attribute("id").value());
    for (std::string_view layers = node.attribute("layer").value(); !layers.empty();)
      made.otherNames.emplace_back(takeWord(layers));
    const Affine toFile = parentToFile * made.toParent;
    places_.try_emplace(node, toFile);
    const uint32_t index = model_.addNode(std::move(made));
    for (const pugi::xml_node part : node.children()) {
      const std::string_view kind = part.name();
      if (kind == "node") addTree(part, index, frame, toFile, depth + 1);
      if (kind == "instance_geometry" || kind == "instance_controller")
        instances_.push_back({index, {part, frame}});
      if (kind != "instance_node") continue;
      const pugi::xml_node used = document_.follow({"node", "visual_scene"}, part.attribute("url").value());
      if (!used) continue;
      const bool isNamed = *part.attribute("name").value() != '\0';
      const uint32_t holder = isNamed ? model_.addNode({.name = colladaName(part), .parent = index}) : index;
      addTree(used, holder, frame, toFile, depth + 1);
    }
  }

  /// Each symbol's material.
  std::map<std::string, std::string> bindingsOf(pugi::xml_node instance) const {
    std::map<std::string, std::string> bindings;
    for (const pugi::xml_node bound :
         instance.child("bind_material").child("technique_common").children("instance_material"))
      bindings.try_emplace(bound.attribute("symbol").value(), bound.attribute("target").value());
    return bindings;
  }

  void placeMeshes(const ColladaInstance& instance, std::vector<uint32_t>& placed) {
    const std::map<std::string, std::string> bindings = bindingsOf(instance.element);
    const bool isRigid = std::string_view(instance.element.name()) == "instance_geometry";
    const auto [known, isNew] =
        meshes_.try_emplace({instance.element.attribute("url").value(), bindings, instance.frame.metres,
                             instance.frame.axes.z, isRigid ? pugi::xml_node() : instance.element});
    if (isNew) {
      const ColladaShape shape = colladaShape(document_, instance, places_);
      for (ModelMesh& mesh : readColladaMeshes(document_, shape.geometry, shape.points, triangulator_)) {
        mesh.isPosed = shape.isPosed;
        const auto bound = bindings.find(mesh.material);
        nameMaterial(bound == bindings.end() ? mesh.material : bound->second, mesh);
        known->second.push_back(model_.addMesh(std::move(mesh)));
      }
    }
    placed.insert(placed.end(), known->second.begin(), known->second.end());
  }

  void nameMaterial(const std::string& url, ModelMesh& mesh) const {
    const pugi::xml_node material = document_.find("material", url);
    if (material) mesh.otherNames.emplace_back(material.attribute("id").value());
    mesh.material = material ? colladaName(material) : url.substr(url.find('#') + 1);
  }

  /// What two instances must share to share meshes: the URL, the materials, the units, the axes, and no skin.
  using MeshKey = std::tuple<std::string, std::map<std::string, std::string>, double, Vec3, pugi::xml_node>;

  ColladaDocument document_;
  Model model_;
  ColladaPlaces places_;
  std::vector<std::pair<uint32_t, ColladaInstance>> instances_;
  std::map<MeshKey, std::vector<uint32_t>> meshes_;
  Triangulator triangulator_;
};

}  // namespace

Model parseCollada(std::string_view bytes) { return ColladaSceneReader(bytes).run(); }

}  // namespace earshot
