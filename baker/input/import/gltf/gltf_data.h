#pragma once

#include <map>

#include <nlohmann/json_fwd.hpp>

#include "baker/input/import/gltf/gltf_file.h"

namespace earshot {

/// Throws "is damaged", with the fault.
void requireOfGltf(bool holds, const char* fault);
/// These are null if absent, which iterates as an empty list.
const nlohmann::json& gltfMember(const nlohmann::json& object, const char* key);
const nlohmann::json& gltfExtension(const nlohmann::json& object, const char* name);

/// The numbers behind a glTF 2 document's accessors, wherever and however they are stored: embedded or in
/// other files, strided, sparse, quantized or compressed by meshoptimizer. Reads only what is asked for.
class GltfData {
 public:
  GltfData(const nlohmann::json& document, std::string_view binaryChunk, size_t fileSize,
           const GltfHost& host)
      : document_(document), binaryChunk_(binaryChunk), host_(host), bytesRead_(fileSize) {}

  const nlohmann::json& document() const { return document_; }
  const GltfHost& host() const { return host_; }

  /// `width` numbers for each element. T is float or uint32_t.
  template <class T>
  std::vector<T> accessor(size_t index, size_t width);
  std::string_view view(size_t index);
  /// Counts memory that is taken, and throws once it is far more than the bytes read explain.
  void spend(uint64_t bytes);

 private:
  std::string_view buffer(size_t index);
  std::string_view bufferPart(const nlohmann::json& range);
  std::string decompressed(const nlohmann::json& compression);
  template <class T>
  std::vector<T> elements(const nlohmann::json& place, const nlohmann::json& type, size_t count,
                          size_t width);

  const nlohmann::json& document_;
  std::string_view binaryChunk_;
  const GltfHost& host_;
  std::map<size_t, std::string> buffers_, views_;
  uint64_t bytesRead_, unpacked_ = 0;
  double spent_ = 0;
};

}  // namespace earshot
