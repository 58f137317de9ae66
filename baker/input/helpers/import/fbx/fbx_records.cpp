#include "baker/input/helpers/import/fbx/fbx_records.h"

#include <algorithm>
#include <stdexcept>

#include <zlib.h>

#include "baker/base/text/scanning.h"

namespace earshot {
namespace {

/// Deflate packs no tighter.
constexpr uint64_t kMostDeflateRatio = 1032;

template <class Stored>
std::vector<double> storedFbxNumbers(const FbxValue& array) {
  const uint64_t size = uint64_t{array.count} * sizeof(Stored);
  std::string inflated;
  if (array.isDeflated && size > 0 && size <= kMostDeflateRatio * array.bytes.size()) {
    inflated.resize(size);
    uLongf filled = size;
    const int status = uncompress(reinterpret_cast<Bytef*>(inflated.data()), &filled,
                                  reinterpret_cast<const Bytef*>(array.bytes.data()), array.bytes.size());
    inflated.resize(status == Z_OK ? filled : 0);
  }
  const std::string_view bytes = array.isDeflated ? inflated : array.bytes;
  if (bytes.size() < size) throw std::runtime_error("is damaged: an array holds less than it says");
  std::vector<double> numbers(array.count);
  for (size_t i = 0; i < numbers.size(); ++i)
    numbers[i] = static_cast<double>(valueAt<Stored>(bytes, i * sizeof(Stored)));
  return numbers;
}

std::vector<double> writtenFbxNumbers(std::string_view written) {
  std::string text(written.substr(written.find(':') + 1));
  std::ranges::replace(text, ',', ' ');
  std::vector<double> numbers;
  std::string_view rest = text;
  for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest)) {
    if (word.starts_with(';')) {
      takeLine(rest);
      continue;
    }
    const std::optional<double> number = wordAs<double>(word);
    if (!number) throw std::runtime_error("is damaged: an array holds what is no number");
    numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace

const FbxRecord& FbxRecord::child(std::string_view wanted) const {
  static const FbxRecord absent;
  const auto found = std::ranges::find(children, wanted, &FbxRecord::name);
  return found == children.end() ? absent : *found;
}

const FbxValue& FbxRecord::value(size_t index) const {
  static const FbxValue absent;
  return index < values.size() ? values[index] : absent;
}

std::vector<double> FbxRecord::numbers() const {
  const FbxValue& array = value(0);
  if (array.arrayType == '*') return writtenFbxNumbers(array.bytes);
  if (array.arrayType == 'd') return storedFbxNumbers<double>(array);
  if (array.arrayType == 'f') return storedFbxNumbers<float>(array);
  if (array.arrayType == 'l') return storedFbxNumbers<int64_t>(array);
  if (array.arrayType == 'i') return storedFbxNumbers<int32_t>(array);
  if (array.arrayType != 0) return storedFbxNumbers<uint8_t>(array);
  std::vector<double> found;
  for (const FbxValue& each : values) found.push_back(each.number);
  return found;
}

}  // namespace earshot
