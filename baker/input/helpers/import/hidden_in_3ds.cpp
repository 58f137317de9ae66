#include "baker/input/helpers/import/hidden_in_3ds.h"

#include "baker/base/text/decode.h"
#include "baker/base/text/scanning.h"

namespace earshot {
namespace {

constexpr uint16_t k3dsFile = 0x4D4D, k3dsEditor = 0x3D3D, k3dsObject = 0x4000, k3dsObjectIsHidden = 0x4010;

/// Visits what each chunk of one type holds. Damage ends the walk, and is left to Assimp to name.
template <class Visit>
void forEach3dsChunk(std::string_view bytes, uint16_t type, const Visit& visit) {
  constexpr size_t kHeaderSize = 6;
  while (bytes.size() >= kHeaderSize) {
    const size_t size = std::min<size_t>(valueAt<uint32_t>(bytes, 2), bytes.size());
    if (size < kHeaderSize) return;
    if (valueAt<uint16_t>(bytes, 0) == type) visit(bytes.substr(kHeaderSize, size - kHeaderSize));
    bytes.remove_prefix(size);
  }
}

}  // namespace

std::set<std::string> hiddenIn3ds(std::string_view bytes) {
  std::set<std::string> names;
  const auto noteIfHidden = [&](std::string_view object) {
    const size_t nameEnd = object.find('\0');
    if (nameEnd == std::string_view::npos) return;
    forEach3dsChunk(object.substr(nameEnd + 1), k3dsObjectIsHidden,
                    [&](std::string_view) { names.insert(toUtf8(std::string(object.substr(0, nameEnd)))); });
  };
  forEach3dsChunk(bytes, k3dsFile, [&](std::string_view file) {
    forEach3dsChunk(file, k3dsEditor,
                    [&](std::string_view editor) { forEach3dsChunk(editor, k3dsObject, noteIfHidden); });
  });
  return names;
}

}  // namespace earshot
