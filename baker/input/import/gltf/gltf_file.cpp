#include "baker/input/import/gltf/gltf_file.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/decode.h"
#include "baker/base/text/scanning.h"
#include "baker/input/import/gltf/gltf_extras.h"
#include "baker/input/import/gltf/gltf_scene.h"

namespace earshot {
namespace {

constexpr size_t kGlbHeaderSize = 12, kGlbChunkHeaderSize = 8;

struct GltfParts {
  std::string_view text, binary;
};

/// Chunks of other kinds may come anywhere after the first.
GltfParts splitGltf(std::string_view bytes) {
  if (!bytes.starts_with("glTF")) return {bytes, {}};
  if (bytes.size() < kGlbHeaderSize + kGlbChunkHeaderSize) throw std::runtime_error("is cut short");
  if (valueAt<uint32_t>(bytes, 4) == 1)
    throw std::runtime_error("is binary glTF 1.0. Export it as glTF 2.0.");
  GltfParts parts;
  bytes.remove_prefix(kGlbHeaderSize);
  while (bytes.size() >= kGlbChunkHeaderSize && parts.binary.empty()) {
    const size_t size = valueAt<uint32_t>(bytes, 0);
    const bool isText = parts.text.empty(), isBinary = bytes.substr(4, 3) == "BIN";
    bytes.remove_prefix(kGlbChunkHeaderSize);
    if (size > bytes.size() && (isText || isBinary)) throw std::runtime_error("is cut short");
    if (isText || isBinary) (isText ? parts.text : parts.binary) = bytes.substr(0, size);
    bytes.remove_prefix(std::min(size, bytes.size()));
  }
  // Some exporters pad the text with zeros.
  parts.text = parts.text.substr(0, parts.text.find_last_not_of('\0') + 1);
  return parts;
}

nlohmann::json parseGltfText(std::string_view text) {
  const std::string decoded = needsNoDecoding(text) ? "" : decodeText(text);
  return nlohmann::json::parse(decoded.empty() ? text : decoded, nullptr, true, true);
}

}  // namespace

Model parseGltf(std::string_view bytes, const GltfHost& host) try {
  const GltfParts parts = splitGltf(bytes);
  const nlohmann::json document = parseGltfText(parts.text);
  if (gltfMember(document, "nodes").is_object()) throw GltfNeedsHelper("is glTF 1.0");
  refuseUnknownExtensions(document);
  GltfData data(document, parts.binary, bytes.size(), host);
  return readGltfScene(data);
} catch (const nlohmann::json::exception& fault) {
  const std::string_view cause = fault.what();
  throw std::runtime_error(fmt::format("is cut short, or is not valid glTF: {}",
                                       toUtf8(std::string(cause.substr(cause.find("] ") + 2, 200)))));
} catch (const std::out_of_range&) {
  throw std::runtime_error("is damaged: it names a node that does not exist");
}

ChoicesText gltfSceneChoices(std::string_view bytes) try {
  const std::string_view text = splitGltf(bytes).text;
  if (needsNoDecoding(text) && text.find("\"earshot\"") == std::string_view::npos) return "";
  const nlohmann::json document = parseGltfText(text);
  return gltfChoices(document.at("scenes").at(document.value("scene", size_t{0})));
} catch (const std::exception&) {
  return "";
}

}  // namespace earshot
