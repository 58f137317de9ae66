#include <fmt/core.h>

#include "baker/helpers/import/prepared_file.h"
#include "baker/import/obj_file.h"

namespace earshot {

PreparedFile prepareObj(const std::filesystem::path& file, std::string_view bytes) {
  ObjFile obj = parseObj(file, bytes);
  std::string text;
  for (const Vec3f vertex : obj.vertices) text += fmt::format("v {} {} {}\n", vertex.x, vertex.y, vertex.z);
  for (size_t mesh = 0; mesh < obj.faces.size(); ++mesh) {
    text += fmt::format("g {}\n", mesh);
    auto corner = obj.faces[mesh].corners.begin();
    for (const uint32_t size : obj.faces[mesh].sizes) {
      text += 'f';
      for (uint32_t i = 0; i < size; ++i) text += fmt::format(" {}", *corner++ + 1);
      text += '\n';
    }
  }
  return {.bytes = std::move(text), .format = ".obj", .outline = std::move(obj.model)};
}

}  // namespace earshot
