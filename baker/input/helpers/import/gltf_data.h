#pragma once

#include <map>

#include <nlohmann/json_fwd.hpp>

#include "baker/input/helpers/import/prepared_file.h"

namespace earshot {

/// The numbers behind a glTF 2 document's accessors, wherever and however they are stored: embedded or in
/// other files, strided, sparse, quantized or compressed by meshoptimizer. Reads only what is asked for.
class GltfData {
 public:
  GltfData(const nlohmann::json& document, std::string_view binaryChunk, std::filesystem::path folder,
           SourceFiles& files)
      : document_(document), binaryChunk_(binaryChunk), folder_(std::move(folder)), files_(files) {}

  /// `width` numbers for each element. T is float or uint32_t.
  template <class T>
  std::vector<T> accessor(size_t index, size_t width);
  std::string_view view(size_t index);

 private:
  std::string_view buffer(size_t index);
  std::string_view bufferPart(const nlohmann::json& range);
  std::string decompressed(const nlohmann::json& compression);
  template <class T>
  std::vector<T> elements(const nlohmann::json& place, const nlohmann::json& type, size_t count,
                          size_t width);

  const nlohmann::json& document_;
  std::string_view binaryChunk_;
  std::filesystem::path folder_;
  SourceFiles& files_;
  std::map<size_t, std::string> buffers_, views_;
  uint64_t unpacked_ = 0;
};

}  // namespace earshot
