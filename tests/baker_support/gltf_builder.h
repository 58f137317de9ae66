#pragma once

#include <string>
#include <vector>

#include "tests/baker_support/workspace.h"

namespace earshot {

/// Writes small glTF files, with their buffer in a file beside them.
class GltfBuilder {
 public:
  /// Returns the accessor's index. `viewExtras` and `accessorExtras` are more JSON members, each after a
  /// comma.
  size_t addBytes(std::string_view bytes, const char* type, int componentType, size_t count,
                  const std::string& accessorExtras = "", const std::string& viewExtras = "");
  size_t addFloats(const std::vector<float>& values, size_t width = 3);

  /// `members` is the JSON for the nodes and the meshes.
  std::filesystem::path write(const Workspace& workspace, const std::string& members) const;

 private:
  std::string buffer_, views_, accessors_;
  size_t count_ = 0;
};

template <class T>
std::string_view bytesOfValues(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

}  // namespace earshot
