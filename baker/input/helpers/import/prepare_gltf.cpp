// Assimp knows neither instancing nor meshopt compression, misreads quantized positions, and refuses a file
// for a fault in a texture or an animation.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/decode.h"
#include "baker/base/text/scanning.h"
#include "baker/input/helpers/import/plain_gltf.h"

namespace earshot {
namespace {

constexpr size_t kGlbHeaderSize = 12, kGlbChunkHeaderSize = 8;

std::string_view takeGlbChunk(std::string_view& rest) {
  if (rest.size() < kGlbChunkHeaderSize || valueAt<uint32_t>(rest, 0) > rest.size() - kGlbChunkHeaderSize) {
    throw std::runtime_error("is cut short");
  }
  const std::string_view chunk = rest.substr(kGlbChunkHeaderSize, valueAt<uint32_t>(rest, 0));
  rest.remove_prefix(kGlbChunkHeaderSize + chunk.size());
  return chunk;
}

std::string packGlb(PlainGltf& plain) {
  plain.json.resize((plain.json.size() + 3) / 4 * 4, ' ');
  const size_t size = kGlbHeaderSize + 2 * kGlbChunkHeaderSize + plain.json.size() + plain.binary.size();
  if (size > UINT32_MAX)
    throw std::runtime_error("holds more than 4 GiB of geometry. Split it into several files.");
  const auto word = [](size_t value) {
    return std::string{char(value), char(value >> 8), char(value >> 16), char(value >> 24)};
  };
  return "glTF" + word(2) + word(size) + word(plain.json.size()) + "JSON" + plain.json +
         word(plain.binary.size()) + "BIN" + '\0' + plain.binary;
}

/// A required extension about looks or motion cannot change the shapes.
void refuseUnknownExtensions(const nlohmann::json& document) {
  for (const std::string& name : document.value("extensionsRequired", std::vector<std::string>())) {
    const auto mentions = [&](const char* word) { return name.find(word) != std::string::npos; };
    const auto harmless = {"EXT_meshopt_compression",
                           "KHR_meshopt_compression",
                           "KHR_mesh_quantization",
                           "KHR_draco_mesh_compression",
                           "EXT_mesh_gpu_instancing",
                           "material",
                           "texture",
                           "light",
                           "technique",
                           "animation",
                           "audio",
                           "xmp",
                           "physics"};
    if (std::ranges::any_of(harmless, mentions)) continue;
    throw std::runtime_error(
        fmt::format("needs the glTF extension {}, which Earshot cannot read. Export it without.", name));
  }
}

}  // namespace

PreparedFile prepareGltf(std::string_view bytes, const std::filesystem::path& folder,
                         SourceFiles& files) try {
  std::string_view text = bytes, binary;
  if (bytes.starts_with("glTF")) {
    if (bytes.size() >= kGlbHeaderSize && valueAt<uint32_t>(bytes, 4) == 1)
      throw std::runtime_error("is binary glTF 1.0. Export it as glTF 2.0.");
    std::string_view rest = text.substr(std::min(kGlbHeaderSize, text.size()));
    text = takeGlbChunk(rest);
    if (rest.size() >= kGlbChunkHeaderSize) binary = takeGlbChunk(rest);
  }
  const nlohmann::json document = nlohmann::json::parse(decodeText(text), nullptr, true, true);
  // Version 1 keeps its nodes by name, and Assimp reads it as it is.
  if (document.contains("nodes") && document["nodes"].is_object()) return {decodeText(text), ".gltf"};

  refuseUnknownExtensions(document);
  GltfData data(document, binary, folder, files);
  PlainGltf plain = simplifyGltf(document, data, files.allowance());
  return {.bytes = packGlb(plain), .format = ".glb", .warnings = plain.warnings};
} catch (const nlohmann::json::exception& fault) {
  const std::string_view cause = fault.what();
  throw std::runtime_error(fmt::format("is cut short, or is not valid glTF: {}",
                                       toUtf8(std::string(cause.substr(cause.find("] ") + 2, 200)))));
}

}  // namespace earshot
