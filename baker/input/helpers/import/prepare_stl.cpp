// Assimp takes a binary STL file only at its exact length, and a text one only in lower case. It does not
// notice that a text one is cut short.
#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/scanning.h"
#include "baker/input/helpers/import/prepared_file.h"

namespace earshot {
namespace {

constexpr size_t kStlHeaderSize = 84, kStlFacetSize = 50;

std::string tidyTextStl(std::string_view text) {
  std::string tidy, last;
  while (!text.empty()) {
    std::string_view line = takeLine(text);
    const std::string keyword = lowerCase(takeWord(line));
    if (keyword.empty()) continue;
    tidy.append(keyword).append(keyword == "solid" ? std::string(line) : lowerCase(line)).append("\n");
    last = keyword;
  }
  if (last == "endfacet") return tidy + "endsolid\n";
  if (last != "endsolid") throw std::runtime_error("is cut short inside a facet");
  return tidy;
}

std::string plainStl(std::string_view bytes, std::vector<std::string>& warnings) {
  const uint64_t declared = bytes.size() < kStlHeaderSize ? 0 : valueAt<uint32_t>(bytes, kStlHeaderSize - 4);
  const uint64_t size = kStlHeaderSize + declared * kStlFacetSize;
  if (size == bytes.size()) return std::string(bytes);

  const std::string text = decodeText(bytes);
  const bool isText = text.find('\0') == std::string::npos;
  if (isText && lowerCase(trimmed(text).substr(0, 5)) == "solid") return tidyTextStl(text);
  if (isText || bytes.size() < kStlHeaderSize) throw std::runtime_error("is not an STL file");
  const size_t held = (bytes.size() - kStlHeaderSize) / kStlFacetSize;
  if (held < declared) {
    throw std::runtime_error(fmt::format("is cut short: it holds {} of its {} triangles", held, declared));
  }
  if (held > declared) {
    warnings.push_back(
        fmt::format("{} bytes after its {} triangles are left out", bytes.size() - size, declared));
  }
  return std::string(bytes.substr(0, size));
}

}  // namespace

PreparedFile prepareStl(std::string_view bytes) {
  PreparedFile prepared{"", ".stl", Affine::from(UpAxis::kZ)};
  prepared.bytes = plainStl(bytes, prepared.warnings);
  return prepared;
}

}  // namespace earshot
