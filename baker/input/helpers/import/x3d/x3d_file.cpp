#include "baker/input/helpers/import/x3d/x3d_file.h"

#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/input/helpers/import/x3d/x3d_geometry.h"
#include "baker/input/import/limits.h"

namespace earshot {
namespace {

/// Blender writes the object "Wall" as Wall_TRANSFORM, Wall_ifs_TRANSFORM and a group for its mesh, and the
/// material "Brick" as MA_Brick.
std::string x3dName(pugi::xml_node element) {
  std::string_view name = element.attribute(element.attribute("DEF") ? "DEF" : "name").value();
  if (name.ends_with("_ifs_TRANSFORM") || name.starts_with("group_ME_")) return "";
  if (name.ends_with("_TRANSFORM")) name = name.substr(0, name.rfind('_'));
  return std::string(name.substr(name.starts_with("MA_") ? 3 : 0));
}

Affine x3dTurn(pugi::xml_node element, const char* field) {
  const std::vector<double> numbers = x3dNumbers(element, field);
  if (numbers.size() < 4) return {};
  const Vec3 axis = unitOr(Vec3{numbers[0], numbers[1], numbers[2]}, {});
  return Affine::turning(axis * std::sin(numbers[3] / 2), std::cos(numbers[3] / 2));
}

Affine x3dTransform(pugi::xml_node element) {
  const Vec3 centre = x3dVector(element, "center");
  const Affine scaleAxes = x3dTurn(element, "scaleOrientation");
  return Affine::moving(x3dVector(element, "translation") + centre) * x3dTurn(element, "rotation") *
         scaleAxes * Affine::scaling(x3dVector(element, "scale", {1, 1, 1})) * scaleAxes.inverse() *
         Affine::moving(-centre);
}

bool isX3dGroup(std::string_view kind) {
  const auto kinds = {"Transform", "Group",    "StaticGroup", "Switch",  "LOD",     "Collision", "Anchor",
                      "Billboard", "CADLayer", "CADAssembly", "CADPart", "CADFace", "Shape",     "Inline"};
  return std::ranges::find(kinds, kind) != kinds.end();
}

class X3dSceneReader {
 public:
  explicit X3dSceneReader(pugi::xml_node scene) : names_(scene) {
    model_.addNode({});
    addChildren(scene, 0, 1);
  }

  std::optional<Model> finish(double metresPerUnit) && {
    if (holdsOtherShapes_) return std::nullopt;
    model_.metresPerUnit = metresPerUnit;
    triangulator_.addWarnings(model_.warnings);
    model_.requireTriangles();
    return std::move(model_);
  }

 private:
  void addChildren(pugi::xml_node group, uint32_t parent, size_t depth) {
    if (depth > kMaxNodeDepth)
      throw std::runtime_error(fmt::format("its nodes form a loop, or nest deeper than {}", kMaxNodeDepth));
    const bool isSwitch = std::string_view(group.name()) == "Switch";
    int place = 0;
    for (const pugi::xml_node child : group.children()) {
      const std::string_view kind = child.name();
      if (kind.starts_with("Metadata") || kind == "ROUTE") continue;
      const bool isChosen = !isSwitch || place++ == group.attribute("whichChoice").as_int(-1);
      const bool isProxy = std::string_view(child.attribute("containerField").value()) == "proxy";
      if (isX3dGroup(kind)) {
        addElement(names_.resolved(child), parent, isChosen && !isProxy, depth);
      } else {
        holdsOtherShapes_ |= kind == "ProtoInstance" ||
                             child.find_node([](pugi::xml_node inner) { return isX3dGroup(inner.name()); });
      }
    }
  }

  void addElement(pugi::xml_node element, uint32_t parent, bool isShown, size_t depth) {
    const std::string_view kind = element.name();
    ModelNode made{.name = x3dName(element),
                   .parent = parent,
                   .isHidden = !isShown,
                   .holdsLevelsOfDetail = kind == "LOD"};
    made.isHidden |=
        !element.attribute("visible").as_bool(true) || !element.attribute("render").as_bool(true);
    made.otherNames.emplace_back(element.attribute("DEF").value());
    if (kind == "Transform" || kind == "CADPart") made.toParent = x3dTransform(element);
    // Messages call a shape by the object that holds it.
    for (uint32_t above = parent; kind == "Shape" && made.name.empty() && above > 0;
         above = model_.nodes[above].parent)
      made.name = model_.nodes[above].name;
    const uint32_t index = model_.addNode(std::move(made));
    if (kind == "Shape") return addShape(element, index);
    if (kind == "Inline") {
      model_.warnings.push_back(
          fmt::format("the file {} that it names is left out. Export the level as one file.",
                      element.attribute("url").value()));
    }
    addChildren(element, index, depth + 1);
  }

  void addShape(pugi::xml_node shape, uint32_t index) {
    const std::string material =
        x3dName(names_.resolved(names_.resolved(shape.child("Appearance")).child("Material")));
    for (const pugi::xml_node part : shape.children()) {
      const std::string_view kind = part.name();
      if (kind.empty() || kind == "Appearance" || kind.starts_with("Metadata")) continue;
      const pugi::xml_node geometry = names_.resolved(part);
      const auto [known, isNew] = meshes_.try_emplace({geometry, material});
      if (isNew) {
        std::optional<ModelMesh> mesh = readX3dGeometry(geometry, names_, triangulator_);
        holdsOtherShapes_ |= !mesh;
        known->second = model_.addMesh(std::move(mesh).value_or(ModelMesh()));
        model_.meshes.back().material = material;
      }
      model_.nodes[index].meshes.push_back(known->second);
    }
  }

  X3dNames names_;
  Model model_{.declaredAxes = Affine::from(UpAxis::kY)};
  std::map<std::pair<pugi::xml_node, std::string>, uint32_t> meshes_;
  Triangulator triangulator_;
  bool holdsOtherShapes_ = false;
};

}  // namespace

std::optional<Model> parseX3d(std::string_view bytes) {
  const std::string text = decodeText(bytes);
  pugi::xml_document xml;
  if (!xml.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8))
    return std::nullopt;
  const pugi::xml_node root = xml.child("X3D"), head = root.child("head");
  if (!root || head.find_child_by_attribute("unit", "category", "angle")) return std::nullopt;
  const std::vector<double> unit =
      x3dNumbers(head.find_child_by_attribute("unit", "category", "length"), "conversionFactor");
  return X3dSceneReader(root.child("Scene")).finish(unit.empty() ? 1 : unit[0]);
}

}  // namespace earshot
