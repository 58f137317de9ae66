#include "baker/input/import/gltf/gltf_extras.h"

#include <set>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/names.h"

namespace earshot {
namespace {

/// Deeper than any choice, or any use of an extension, lies.
constexpr int kMostGltfNesting = 12;

/// Words in the names of extensions that the reader follows, or that are about looks, motion or behaviour.
constexpr std::string_view kHarmlessGltfWords[] = {"_meshopt_",
                                                   "_mesh_quantization",
                                                   "_draco_",
                                                   "_gpu_instancing",
                                                   "visibility",
                                                   "msft_lod",
                                                   "cesium_rtc",
                                                   "primitive_restart",
                                                   "material",
                                                   "texture",
                                                   "image",
                                                   "light",
                                                   "shadow",
                                                   "technique",
                                                   "blend",
                                                   "sky",
                                                   "environment",
                                                   "camera",
                                                   "display",
                                                   "outline",
                                                   "animation",
                                                   "articulation",
                                                   "audio",
                                                   "xmp",
                                                   "metadata",
                                                   "features",
                                                   "physics",
                                                   "collision",
                                                   "collider",
                                                   "implicit_shapes",
                                                   "interactivity",
                                                   "behavior",
                                                   "selectability",
                                                   "hoverability",
                                                   "manifold",
                                                   "single_root",
                                                   "gaussian_splatting",
                                                   "vrm",
                                                   "omi_",
                                                   "moz_hubs"};

std::string tomlValueOf(const nlohmann::json& value, int depth) {
  if (depth > kMostGltfNesting) return "[]";
  if (!value.is_structured()) return value.dump();
  std::string items;
  for (const auto& item : value.items()) {
    if (item.value().is_null()) continue;
    if (!items.empty()) items += ", ";
    if (value.is_object()) items += nlohmann::json(item.key()).dump() + " = ";
    items += tomlValueOf(item.value(), depth + 1);
  }
  return value.is_object() ? '{' + items + '}' : '[' + items + ']';
}

void gatherExtensionNames(const nlohmann::json& value, int depth, std::set<std::string>& names) {
  if (depth > kMostGltfNesting || !value.is_structured()) return;
  for (const auto& extension : gltfMember(value, "extensions").items()) names.insert(extension.key());
  for (const nlohmann::json& inner : value) gatherExtensionNames(inner, depth + 1, names);
}

/// Whether it is used, but by nothing that holds or places geometry.
bool extendsOnlyLooks(const nlohmann::json& document, const std::string& name) {
  const auto isUsedIn = [&](std::initializer_list<const char*> parts) {
    std::set<std::string> names;
    for (const char* part : parts) gatherExtensionNames(gltfMember(document, part), 0, names);
    return names.contains(name);
  };
  return isUsedIn({"materials", "textures", "images", "samplers", "cameras", "animations", "asset"}) &&
         !isUsedIn({"scenes", "nodes", "meshes", "skins", "accessors", "bufferViews", "buffers"});
}

}  // namespace

std::string gltfName(const nlohmann::json& object) {
  const nlohmann::json& name = gltfMember(object, "name");
  return name.is_string() ? name.get<std::string>() : "";
}

ChoicesText gltfChoices(const nlohmann::json& object) {
  const nlohmann::json& choices = gltfMember(gltfMember(object, "extras"), "earshot");
  return choices.empty() ? "" : "earshot = " + tomlValueOf(choices, 0);
}

void refuseUnknownExtensions(const nlohmann::json& document) {
  for (const nlohmann::json& required : gltfMember(document, "extensionsRequired")) {
    const std::string name = required, lower = lowerCase(name);
    const auto isMentioned = [&](std::string_view word) { return lower.find(word) != std::string::npos; };
    if (std::any_of(std::begin(kHarmlessGltfWords), std::end(kHarmlessGltfWords), isMentioned)) continue;
    if (extendsOnlyLooks(document, name)) continue;
    throw std::runtime_error(
        fmt::format("needs the glTF extension {}, which Earshot cannot read. Export it without.", name));
  }
}

}  // namespace earshot
