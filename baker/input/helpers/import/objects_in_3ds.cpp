#include "baker/input/helpers/import/objects_in_3ds.h"

#include "baker/base/text/decode.h"
#include "baker/base/text/scanning.h"

namespace earshot {
namespace {

constexpr uint16_t k3dsFile = 0x4D4D, k3dsEditor = 0x3D3D, k3dsObject = 0x4000, k3dsObjectIsHidden = 0x4010,
                   k3dsMesh = 0x4100;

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

std::vector<ObjectIn3ds> objectsIn3ds(std::string_view bytes) {
  std::vector<ObjectIn3ds> objects;
  const auto addObject = [&](std::string_view body) {
    const size_t nameEnd = body.find('\0');
    if (nameEnd == std::string_view::npos) return;
    ObjectIn3ds object{toUtf8(std::string(body.substr(0, nameEnd)))};
    body.remove_prefix(nameEnd + 1);
    forEach3dsChunk(body, k3dsObjectIsHidden, [&](std::string_view) { object.isHidden = true; });
    forEach3dsChunk(body, k3dsMesh, [&](std::string_view) { objects.push_back(object); });
  };
  forEach3dsChunk(bytes, k3dsFile, [&](std::string_view file) {
    forEach3dsChunk(file, k3dsEditor,
                    [&](std::string_view editor) { forEach3dsChunk(editor, k3dsObject, addObject); });
  });
  return objects;
}

}  // namespace earshot
