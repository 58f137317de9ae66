#include "baker/input/import/gltf/gltf_data.h"

#include <limits>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/support/user_error.h"
#include "baker/base/text/scanning.h"
#include "baker/input/import/limits.h"
#include "baker/input/import/uri.h"

namespace earshot {
namespace {

/// An accessor may be all zeros but for a few elements, and so claim any size.
constexpr size_t kMostUnstoredElements = 1 << 24;
/// meshoptimizer's codecs stay below this.
constexpr uint64_t kMostCompressionRatio = 2048;

/// Skips padding and line breaks.
std::string decodeBase64(std::string_view text) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::array<int, 256> values{};
  values.fill(-1);
  for (int i = 0; i < 64; ++i) values[static_cast<uint8_t>(kDigits[i])] = i;
  std::string bytes;
  uint32_t bits = 0, count = 0;
  for (const char digit : text) {
    const int value = values[static_cast<uint8_t>(digit)];
    if (value < 0) continue;
    bits = bits << 6 | value;
    count += 6;
    if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
  }
  return bytes;
}

std::filesystem::path pathOfUri(std::string_view uri) {
  std::string path = withoutPercentEscapes(uri.substr(uri.starts_with("file://") ? 7 : 0));
  std::replace(path.begin(), path.end(), '\\', '/');
  return std::u8string(path.begin(), path.end());
}

template <class Stored, class T>
std::vector<T> unpackElements(std::string_view bytes, size_t stride, size_t count, size_t width,
                              bool normalized) {
  const size_t size = width * sizeof(Stored);
  if (stride == 0) stride = size;
  requireOfGltf(count == 0 || (bytes.size() >= size && (bytes.size() - size) / stride >= count - 1),
                "an accessor reaches past its buffer view");
  std::vector<T> values(count * width);
  for (size_t i = 0; i < count; ++i) {
    for (size_t part = 0; part < width; ++part) {
      // NOLINTNEXTLINE(bugprone-signed-char-misuse): a glTF BYTE is a signed number
      values[i * width + part] = static_cast<T>(valueAt<Stored>(bytes, i * stride + part * sizeof(Stored)));
    }
  }
  if constexpr (std::is_floating_point_v<T> && std::is_integral_v<Stored>) {
    const auto full = static_cast<T>(std::numeric_limits<Stored>::max());
    for (T& value : values) value = normalized ? std::max<T>(value / full, -1) : value;
  }
  return values;
}

}  // namespace

void requireOfGltf(bool holds, const char* fault) {
  if (!holds) throw std::runtime_error(fmt::format("is damaged: {}", fault));
}

const nlohmann::json& gltfMember(const nlohmann::json& object, const char* key) {
  static const nlohmann::json absent;
  return object.contains(key) ? object[key] : absent;
}

const nlohmann::json& gltfExtension(const nlohmann::json& object, const char* name) {
  return gltfMember(gltfMember(object, "extensions"), name);
}

void GltfData::spend(uint64_t bytes) {
  // As much as a helper program may take.
  constexpr double kBytesForEachByteRead = 100;
  spent_ += static_cast<double>(bytes);
  if (spent_ <=
      host_.patience * (kMaxUnpackedBytes + kBytesForEachByteRead * static_cast<double>(bytesRead_)))
    return;
  throw std::runtime_error(
      "takes far more memory than its size explains. If it is sound, raise `import_patience` in the "
      "settings.");
}

std::string_view GltfData::buffer(size_t index) {
  if (const auto known = buffers_.find(index); known != buffers_.end()) return known->second;
  const nlohmann::json& address = gltfMember(document_.at("buffers").at(index), "uri");
  const std::string_view uri = address.is_null() ? std::string_view() : address.get_ref<const std::string&>();
  if (uri.empty()) return binaryChunk_;
  if (uri.starts_with("data:")) return buffers_[index] = decodeBase64(uri.substr(uri.find(',') + 1));
  if (uri.starts_with("http://") || uri.starts_with("https://")) {
    throw std::runtime_error(
        fmt::format("its buffer is at {}. Download it, or export the level as .glb.", uri));
  }
  try {
    const std::string& bytes = buffers_[index] = host_.readBeside(pathOfUri(uri));
    bytesRead_ += bytes.size();
    return bytes;
  } catch (const UserError& fault) {
    throw std::runtime_error(fmt::format("its buffer {}", fault.what()));
  }
}

std::string_view GltfData::bufferPart(const nlohmann::json& range) {
  const std::string_view bytes = buffer(range.at("buffer"));
  const size_t offset = range.value("byteOffset", size_t{0}), size = range.at("byteLength");
  requireOfGltf(offset <= bytes.size() && size <= bytes.size() - offset, "a buffer is cut short");
  return bytes.substr(offset, size);
}

std::string GltfData::decompressed(const nlohmann::json& compression) {
  if (!host_.decodeMeshopt) throw GltfNeedsHelper("is compressed by meshoptimizer");
  const std::string_view packed = bufferPart(compression);
  const size_t count = compression.at("count"), stride = compression.at("byteStride");
  requireOfGltf(stride > 0 && stride <= 256 && count <= kMostCompressionRatio * packed.size() / stride,
                "a compressed buffer view claims more than it can hold");
  unpacked_ += count * stride;
  if (unpacked_ > kMaxUnpackedBytes) {
    throw std::runtime_error(
        fmt::format("unpacks to more than the limit of {} GiB", kMaxUnpackedBytes >> 30));
  }
  bytesRead_ += count * stride;
  return host_.decodeMeshopt(
      {packed, count, stride, compression.at("mode"), compression.value("filter", "NONE")});
}

std::string_view GltfData::view(size_t index) {
  if (const auto known = views_.find(index); known != views_.end()) return known->second;
  const nlohmann::json& range = document_.at("bufferViews").at(index);
  for (const char* name : {"EXT_meshopt_compression", "KHR_meshopt_compression"}) {
    if (!range.contains("extensions") || !range["extensions"].contains(name)) continue;
    return views_[index] = decompressed(range["extensions"][name]);
  }
  return bufferPart(range);
}

template <class T>
std::vector<T> GltfData::elements(const nlohmann::json& place, const nlohmann::json& type, size_t count,
                                  size_t width) {
  const size_t index = place.at("bufferView"), offset = place.value("byteOffset", size_t{0});
  const std::string_view whole = view(index), bytes = whole.substr(std::min(offset, whole.size()));
  const size_t stride = document_["bufferViews"][index].value("byteStride", size_t{0});
  const bool normalized = type.value("normalized", false);
  switch (type.at("componentType").get<int>()) {
    case 5120:
      return unpackElements<int8_t, T>(bytes, stride, count, width, normalized);
    case 5121:
      return unpackElements<uint8_t, T>(bytes, stride, count, width, normalized);
    case 5122:
      return unpackElements<int16_t, T>(bytes, stride, count, width, normalized);
    case 5123:
      return unpackElements<uint16_t, T>(bytes, stride, count, width, normalized);
    case 5125:
      return unpackElements<uint32_t, T>(bytes, stride, count, width, normalized);
    default:
      requireOfGltf(type["componentType"] == 5126 && std::is_floating_point_v<T>,
                    "an accessor has a wrong type");
      return unpackElements<float, T>(bytes, stride, count, width, normalized);
  }
}

template <class T>
std::vector<T> GltfData::accessor(size_t index, size_t width) {
  const nlohmann::json& described = document_.at("accessors").at(index);
  const size_t count = described.at("count");
  const std::string type = width == 1 ? "SCALAR" : width == 16 ? "MAT4" : fmt::format("VEC{}", width);
  requireOfGltf(described.at("type") == type, "an accessor has a wrong type");
  const bool isStored = described.contains("bufferView");
  requireOfGltf(isStored || count <= kMostUnstoredElements, "a huge accessor has no data");
  std::vector<T> values =
      isStored ? elements<T>(described, described, count, width) : std::vector<T>(count * width);
  spend(values.size() * sizeof(T));
  if (!described.contains("sparse")) return values;

  const nlohmann::json& sparse = described["sparse"];
  const size_t changes = sparse.at("count");
  const std::vector<uint32_t> places =
      elements<uint32_t>(sparse.at("indices"), sparse["indices"], changes, 1);
  const std::vector<T> changed = elements<T>(sparse.at("values"), described, changes, width);
  for (size_t i = 0; i < changes; ++i) {
    requireOfGltf(places[i] < count, "a sparse accessor reaches past its end");
    std::copy_n(&changed[i * width], width, &values[places[i] * width]);
  }
  return values;
}

template std::vector<float> GltfData::accessor(size_t, size_t);
template std::vector<uint32_t> GltfData::accessor(size_t, size_t);

}  // namespace earshot
