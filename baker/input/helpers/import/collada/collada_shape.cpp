#include "baker/input/helpers/import/collada/collada_shape.h"

#include <optional>

#include <fmt/core.h>

#include "baker/input/helpers/import/collada/collada_mesh.h"
#include "baker/input/import/pose.h"

namespace earshot {
namespace {

/// A skin of a morph of a geometry takes three.
constexpr int kMostColladaControllers = 16;

std::vector<std::string> namesOfSource(pugi::xml_node source) {
  for (const char* kind : {"Name_array", "IDREF_array", "SIDREF_array"}) {
    if (source.child(kind)) return colladaWords(source.child(kind));
  }
  return {};
}

class ColladaShaper {
 public:
  ColladaShaper(ColladaDocument& document, const ColladaInstance& instance, const ColladaPlaces& places)
      : document_(document), instance_(instance), places_(places) {}

  ColladaShape shapeOf(std::string_view url, bool isController, int depth) {
    requireOfCollada(depth < kMostColladaControllers, "its controllers form a loop");
    const pugi::xml_node element = isController ? document_.follow({"controller", "geometry"}, url)
                                                : document_.follow({"geometry", "controller"}, url);
    const pugi::xml_node skin = element.child("skin"), morph = element.child("morph");
    if (!skin && !morph) {
      ColladaShape shape{element, colladaPoints(document_, element)};
      const Affine toNode = instance_.frame.within(element).into(instance_.frame);
      for (Vec3& point : shape.points) point = toNode(point);
      return shape;
    }
    ColladaShape shape = shapeOf((skin ? skin : morph).attribute("source").value(), false, depth + 1);
    if (shape.geometry && skin) applySkin(skin, shape);
    if (shape.geometry && morph) applyMorph(morph, shape.points);
    return shape;
  }

 private:
  void applyMorph(pugi::xml_node morph, std::vector<Vec3>& points) {
    const std::vector<std::string> targets =
        namesOfSource(document_.sourceOf(morph.child("targets"), "MORPH_TARGET"));
    const std::vector<double> weights =
        document_.numbersOfSource(document_.sourceOf(morph.child("targets"), "MORPH_WEIGHT"), 1);
    const bool holdsMoves = std::string_view(morph.attribute("method").value()) == "RELATIVE";
    const std::vector<Vec3> base = points;
    for (size_t target = 0; target < std::min(targets.size(), weights.size()); ++target) {
      if (weights[target] == 0) continue;
      const std::vector<Vec3> other = colladaPoints(document_, document_.find("geometry", targets[target]));
      requireOfCollada(other.size() == base.size(), "a morph target differs from its mesh in size");
      for (size_t i = 0; i < base.size(); ++i)
        points[i] = points[i] + (holdsMoves ? other[i] : other[i] - base[i]) * weights[target];
    }
  }

  /// By its sid under the instance's skeletons, as the standard says, or else as exporters name it.
  std::optional<Affine> jointNamed(const std::string& name) const {
    std::vector<pugi::xml_node> roots;
    for (const pugi::xml_node skeleton : instance_.element.children("skeleton")) {
      for (const std::string& url : colladaWords(skeleton)) roots.push_back(document_.find("node", url));
    }
    roots.push_back(document_.root());
    for (const char* key : {"sid", "id", "name"}) {
      const auto isJoint = [&](pugi::xml_node node) {
        return name == node.attribute(key).value() && places_.contains(node);
      };
      for (const pugi::xml_node root : roots) {
        if (const pugi::xml_node found = isJoint(root) ? root : root.find_node(isJoint))
          return places_.at(found);
      }
    }
    return std::nullopt;
  }

  std::vector<std::optional<Affine>> jointsOf(pugi::xml_node skin) {
    const std::vector<double> bindings =
        document_.numbersOfSource(document_.sourceOf(skin.child("joints"), "INV_BIND_MATRIX"), 16);
    std::vector<std::optional<Affine>> joints;
    for (const std::string& name : namesOfSource(document_.sourceOf(skin.child("joints"), "JOINT"))) {
      std::optional<Affine> joint = jointNamed(name);
      if (!joint)
        document_.warn(fmt::format("the joint \"{}\" is missing, so its skin stands as it was bound", name));
      if (joint && bindings.size() >= 16 * (joints.size() + 1))
        joint = *joint * Affine::fromRows(&bindings[16 * joints.size()]);
      joints.push_back(joint);
    }
    return joints;
  }

  void applySkin(pugi::xml_node skin, ColladaShape& shape) {
    if (const std::vector<double> bindShape = colladaNumbers(skin.child("bind_shape_matrix"));
        bindShape.size() >= 16) {
      for (Vec3& point : shape.points) point = Affine::fromRows(bindShape.data())(point);
    }
    const std::vector<std::optional<Affine>> joints = jointsOf(skin);
    if (std::ranges::none_of(joints, [](const auto& joint) { return joint.has_value(); })) return;

    const pugi::xml_node list = skin.child("vertex_weights");
    const std::vector<double> weights = document_.numbersOfSource(document_.sourceOf(list, "WEIGHT"), 1);
    const auto offsetOf = [&](const char* semantic) -> size_t {
      return list.find_child_by_attribute("input", "semantic", semantic).attribute("offset").as_uint();
    };
    const size_t jointAt = offsetOf("JOINT"), weightAt = offsetOf("WEIGHT"),
                 stride = std::max(jointAt, weightAt) + 1;
    const std::vector<int64_t> counts = colladaIntegers(list.child("vcount")),
                               indices = colladaIntegers(list.child("v"));
    SkinPose pose(shape.points);
    for (size_t point = 0, at = 0; point < counts.size(); ++point) {
      for (int64_t i = 0; i < counts[point]; ++i, at += stride) {
        requireOfCollada(at + stride <= indices.size(), "a skin's weights are cut short");
        const int64_t joint = indices[at + jointAt], weight = indices[at + weightAt];
        requireOfCollada(joint < std::ssize(joints) && weight >= 0 && weight < std::ssize(weights),
                         "a skin names a joint or a weight that does not exist");
        // The joint −1 is the bind shape itself.
        pose.pull(point, weights[weight], joint < 0 ? Affine() : joints[joint].value_or(Affine()));
      }
    }
    shape.points = std::move(pose).finish({});
    shape.isPosed = true;
  }

  ColladaDocument& document_;
  const ColladaInstance& instance_;
  const ColladaPlaces& places_;
};

}  // namespace

ColladaShape colladaShape(ColladaDocument& document, const ColladaInstance& instance,
                          const ColladaPlaces& places) {
  const bool isController = std::string_view(instance.element.name()) == "instance_controller";
  return ColladaShaper(document, instance, places)
      .shapeOf(instance.element.attribute("url").value(), isController, 0);
}

}  // namespace earshot
