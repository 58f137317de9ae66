#include "baker/input/helpers/import/plain_gltf.h"

#include <set>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/input/import/limits.h"

namespace earshot {
namespace {

using GltfJson = nlohmann::json;

constexpr const char* kDraco = "KHR_draco_mesh_compression";
constexpr const char* kInstancing = "EXT_mesh_gpu_instancing";
/// A node takes as much work as this many bytes of a file.
constexpr size_t kBytesPerInstance = 64;

/// Null if it is absent, which iterates as an empty list.
const GltfJson& gltfMember(const GltfJson& object, const char* key) {
  static const GltfJson absent;
  return object.contains(key) ? object[key] : absent;
}

/// Assimp makes up a name for what has none, and numbers a mesh's primitives.
std::string markedName(const GltfJson& object) {
  const GltfJson& name = gltfMember(object, "name");
  return (name.is_string() ? name.get<std::string>() : "") + kNameBreak;
}

class GltfSimplifier {
 public:
  GltfSimplifier(const GltfJson& document, GltfData& data, WorkAllowance& allowance)
      : in_(document), data_(data), allowance_(allowance) {}

  PlainGltf run() && {
    out_["asset"]["version"] = "2.0";
    for (const GltfJson& material : gltfMember(in_, "materials"))
      add("materials", {{"name", markedName(material)}});
    GltfJson top{{"name", std::string(1, kNameBreak)}};
    for (const size_t root : roots()) top["children"].push_back(node(root, 1));
    out_["scene"] = add("scenes", {{"nodes", {add("nodes", std::move(top))}}});
    if (plain_.binary.empty()) throw std::runtime_error("its scene holds no geometry");
    add("buffers", {{"byteLength", plain_.binary.size()}});
    if (const size_t unplaced = gltfMember(in_, "meshes").size() - meshes_.size()) {
      plain_.warnings.push_back(
          fmt::format("{} meshes are not in its default scene, and are left out", unplaced));
    }
    plain_.json = out_.dump();
    return std::move(plain_);
  }

 private:
  size_t add(const char* list, GltfJson item) {
    out_[list].push_back(std::move(item));
    return out_[list].size() - 1;
  }

  /// With no scene, every node that has no parent.
  std::vector<size_t> roots() const {
    if (!gltfMember(in_, "scenes").empty()) {
      return in_["scenes"].at(in_.value("scene", size_t{0})).value("nodes", std::vector<size_t>());
    }
    std::set<size_t> found;
    for (size_t i = 0; i < gltfMember(in_, "nodes").size(); ++i) found.insert(i);
    for (const GltfJson& parent : gltfMember(in_, "nodes")) {
      for (const GltfJson& child : gltfMember(parent, "children")) found.erase(child.get<size_t>());
    }
    return {found.begin(), found.end()};
  }

  size_t node(size_t index, size_t depth) {
    if (depth > kMaxNodeDepth) {
      throw std::runtime_error(fmt::format("its nodes form a loop, or nest deeper than {}", kMaxNodeDepth));
    }
    countNodes(1);
    const GltfJson& given = in_.at("nodes").at(index);
    GltfJson made{{"name", markedName(given)}};
    for (const char* key : {"matrix", "translation", "rotation", "scale"}) {
      if (given.contains(key)) made[key] = given[key];
    }
    const GltfJson& instances =
        gltfMember(gltfMember(gltfMember(given, "extensions"), kInstancing), "attributes");
    if (given.contains("mesh") && instances.empty()) made["mesh"] = mesh(given["mesh"]);
    if (given.contains("mesh") && !instances.empty())
      made["children"] = instanceNodes(instances, mesh(given["mesh"]));
    for (const GltfJson& child : gltfMember(given, "children"))
      made["children"].push_back(node(child, depth + 1));
    return add("nodes", std::move(made));
  }

  void countNodes(size_t more) {
    if (more > kMaxInstances - nodeCount_) {
      throw std::runtime_error(
          fmt::format("has more than the limit of {} nodes and instances", kMaxInstances));
    }
    nodeCount_ += more;
  }

  GltfJson instanceNodes(const GltfJson& attributes, size_t meshIndex) {
    const size_t count = in_.at("accessors").at(attributes.front().get<size_t>()).at("count");
    countNodes(count);
    allowance_.grantFor(count * kBytesPerInstance);
    std::vector<GltfJson> nodes(count, {{"name", std::string(1, kNameBreak)}, {"mesh", meshIndex}});
    const auto take = [&](const char* attribute, const char* key, size_t width) {
      if (!attributes.contains(attribute)) return;
      const std::vector<float> values = data_.accessor<float>(attributes[attribute], width);
      if (values.size() != count * width)
        throw std::runtime_error("is damaged: its instances differ in number");
      for (size_t i = 0; i < values.size(); ++i) nodes[i / width][key].push_back(values[i]);
    };
    take("TRANSLATION", "translation", 3);
    take("ROTATION", "rotation", 4);
    take("SCALE", "scale", 3);
    GltfJson indices = GltfJson::array();
    for (GltfJson& instance : nodes) indices.push_back(add("nodes", std::move(instance)));
    return indices;
  }

  size_t mesh(size_t index) {
    if (meshes_.contains(index)) return meshes_[index];
    const GltfJson& given = in_.at("meshes").at(index);
    GltfJson made{{"name", markedName(given)}, {"primitives", GltfJson::array()}};
    for (const GltfJson& part : given.at("primitives")) {
      if (part.at("attributes").contains("POSITION")) made["primitives"].push_back(primitive(part));
    }
    return meshes_[index] = add("meshes", std::move(made));
  }

  GltfJson primitive(const GltfJson& given) {
    GltfJson made{{"mode", given.value("mode", 4)}};
    if (given.value("material", SIZE_MAX) < gltfMember(in_, "materials").size())
      made["material"] = given["material"];
    const GltfJson& draco = gltfMember(gltfMember(given, "extensions"), kDraco);
    if (!draco.empty()) {
      out_["extensionsUsed"] = out_["extensionsRequired"] = {kDraco};
      made["extensions"][kDraco] = {{"bufferView", addView(data_.view(draco.at("bufferView")))},
                                    {"attributes", {{"POSITION", draco.at("attributes").at("POSITION")}}}};
    }
    const size_t positions = given["attributes"]["POSITION"];
    made["attributes"]["POSITION"] = draco.empty() ? stored<float>(positions, 3) : described(positions);
    if (given.contains("indices")) {
      made["indices"] = draco.empty() ? stored<uint32_t>(given["indices"], 1) : described(given["indices"]);
    }
    return made;
  }

  size_t addView(std::string_view bytes) {
    const size_t offset = plain_.binary.size();
    plain_.binary.append(bytes).append((4 - bytes.size() % 4) % 4, '\0');
    return add("bufferViews", {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
  }

  template <class T>
  size_t stored(size_t index, size_t width) {
    if (accessors_.contains({index, width})) return accessors_[{index, width}];
    const std::vector<T> values = data_.accessor<T>(index, width);
    const size_t view = addView({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)});
    return accessors_[{index, width}] = add("accessors", {{"bufferView", view},
                                                          {"componentType", width == 1 ? 5125 : 5126},
                                                          {"type", width == 1 ? "SCALAR" : "VEC3"},
                                                          {"count", values.size() / width}});
  }

  /// An accessor whose numbers come from Draco.
  size_t described(size_t index) {
    GltfJson made;
    for (const char* key : {"componentType", "type", "count"})
      made[key] = in_.at("accessors").at(index).at(key);
    if (made["type"] == "VEC3" && made["componentType"] != 5126) {
      throw std::runtime_error("is both quantized and Draco-compressed. Export it with only one of the two.");
    }
    return add("accessors", std::move(made));
  }

  const GltfJson& in_;
  GltfData& data_;
  WorkAllowance& allowance_;
  GltfJson out_;
  PlainGltf plain_;
  std::map<size_t, size_t> meshes_;
  std::map<std::pair<size_t, size_t>, size_t> accessors_;
  size_t nodeCount_ = 0;
};

}  // namespace

PlainGltf simplifyGltf(const nlohmann::json& document, GltfData& data, WorkAllowance& allowance) {
  return GltfSimplifier(document, data, allowance).run();
}

}  // namespace earshot
