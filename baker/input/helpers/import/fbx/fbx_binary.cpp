#include <stdexcept>

#include "baker/base/text/scanning.h"
#include "baker/input/helpers/import/fbx/fbx_records.h"

namespace earshot {
namespace {

constexpr size_t kFbxSignatureSize = 23;
constexpr uint32_t kFirstFbxWithLongOffsets = 7500;

class BinaryFbxParser {
 public:
  explicit BinaryFbxParser(std::string_view bytes) : bytes_(bytes) {
    take(kFbxSignatureSize);
    hasLongOffsets_ = takeAs<uint32_t>() >= kFirstFbxWithLongOffsets;
  }

  /// A list ends at `end`, or with a record of zeros.
  void takeChildren(FbxRecord& parent, uint64_t end, int depth) {
    if (depth > kMostFbxNesting) throw std::runtime_error("is damaged: its records nest too deep");
    while (at_ < end) {
      const uint64_t next = takeOffset(), count = takeOffset();
      takeOffset();
      const std::string_view name = take(takeAs<uint8_t>());
      if (next == 0) return;
      if (next > bytes_.size()) throw std::runtime_error("is cut short");
      FbxRecord& record = parent.children.emplace_back(FbxRecord{name});
      for (uint64_t i = 0; i < count; ++i) record.values.push_back(takeValue());
      takeChildren(record, next, depth + 1);
      if (next < at_) throw std::runtime_error("is damaged: a record is longer than it says");
      at_ = next;
    }
  }

 private:
  std::string_view take(size_t size) {
    if (size > bytes_.size() - at_) throw std::runtime_error("is cut short");
    at_ += size;
    return bytes_.substr(at_ - size, size);
  }

  template <class T>
  T takeAs() {
    return valueAt<T>(take(sizeof(T)), 0);
  }

  uint64_t takeOffset() { return hasLongOffsets_ ? takeAs<uint64_t>() : takeAs<uint32_t>(); }

  FbxValue takeValue() {
    const auto whole = [](int64_t integer) {
      return FbxValue{.number = static_cast<double>(integer), .integer = integer};
    };
    const char type = takeAs<char>();
    if (type == 'C' || type == 'B' || type == 'Z') return whole(takeAs<uint8_t>());
    if (type == 'Y') return whole(takeAs<int16_t>());
    if (type == 'I') return whole(takeAs<int32_t>());
    if (type == 'L') return whole(takeAs<int64_t>());
    if (type == 'F') return {.number = takeAs<float>()};
    if (type == 'D') return {.number = takeAs<double>()};
    if (type == 'S' || type == 'R') return {take(takeAs<uint32_t>())};
    if (std::string_view("dflibc").find(type) == std::string_view::npos)
      throw std::runtime_error("is damaged: a value has an unknown type");
    FbxValue array{.arrayType = type, .count = takeAs<uint32_t>()};
    array.isDeflated = takeAs<uint32_t>() == 1;
    array.bytes = take(takeAs<uint32_t>());
    return array;
  }

  std::string_view bytes_;
  size_t at_ = 0;
  bool hasLongOffsets_ = false;
};

}  // namespace

FbxRecord parseBinaryFbx(std::string_view bytes) {
  FbxRecord root;
  BinaryFbxParser(bytes).takeChildren(root, bytes.size(), 0);
  return root;
}

}  // namespace earshot
