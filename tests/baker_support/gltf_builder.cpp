#include "tests/baker_support/gltf_builder.h"

#include <fmt/core.h>

namespace earshot {

size_t GltfBuilder::addBytes(std::string_view bytes, const char* type, int componentType, size_t count,
                             const std::string& accessorExtras, const std::string& viewExtras) {
  const char* comma = count_ > 0 ? "," : "";
  views_ += fmt::format(R"({}{{"buffer":0,"byteOffset":{},"byteLength":{}{}}})", comma, buffer_.size(),
                        bytes.size(), viewExtras);
  accessors_ += fmt::format(R"({}{{"bufferView":{},"type":"{}","componentType":{},"count":{}{}}})", comma,
                            count_, type, componentType, count, accessorExtras);
  buffer_.append(bytes).append((4 - bytes.size() % 4) % 4, '\0');
  return count_++;
}

size_t GltfBuilder::addFloats(const std::vector<float>& values, size_t width) {
  return addBytes(bytesOfValues(values), width == 3 ? "VEC3" : "VEC4", 5126, values.size() / width);
}

std::filesystem::path GltfBuilder::write(const Workspace& workspace, const std::string& members) const {
  workspace.write("the data.bin", buffer_);
  return workspace.write(
      "level.gltf",
      fmt::format(R"({{"asset":{{"version":"2.0"}},"buffers":[{{"uri":"the%20data.bin","byteLength":{}}}],)"
                  R"("bufferViews":[{}],"accessors":[{}],{}}})",
                  buffer_.size(), views_, accessors_, members));
}

}  // namespace earshot
