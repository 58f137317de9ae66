#include "baker/input/import/ply_records.h"

#include <bit>
#include <cmath>
#include <stdexcept>

#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/number.h"
#include "baker/base/text/scanning.h"

namespace earshot {
namespace {

PlyType plyTypeNamed(std::string_view name) {
  if (name == "float" || name == "float32") return {4, true};
  if (name == "double" || name == "float64") return {8, true};
  const bool isSigned = !name.starts_with('u');
  const std::string_view rest = name.substr(isSigned ? 0 : 1);
  if (rest == "char" || rest == "int8") return {1, false, isSigned};
  if (rest == "short" || rest == "int16") return {2, false, isSigned};
  if (rest == "int" || rest == "int32") return {4, false, isSigned};
  if (rest == "int64") return {8, false, isSigned};
  throw std::runtime_error(
      fmt::format("its header names the unknown type \"{}\"", toUtf8(std::string(name))));
}

}  // namespace

PlyRecords::PlyRecords(std::string_view bytes) : rest_(bytes) {
  const std::string_view header = bytes.substr(0, bytes.find("end_header"));
  const auto mentions = [&](const char* word) { return header.find(word) != header.npos; };
  const bool mayBeBinary = mentions("binary_") && !mentions("format ascii");
  if (!mayBeBinary) rest_ = text_ = decodeText(bytes);
  takeHeader();
}

void PlyRecords::takeHeader() {
  while (!rest_.empty()) {
    const std::string lower = lowerCase(takeLine(rest_));
    std::string_view line = lower;
    const std::string_view keyword = takeWord(line), first = takeWord(line), second = takeWord(line);
    if (keyword == "end_header") return;
    if (keyword == "format") format_ = first;
    if (keyword == "element") {
      const std::optional<uint64_t> count = wordAs<uint64_t>(trimmed(second));
      if (!count)
        throw std::runtime_error(
            fmt::format("its header gives no count for \"{}\"", toUtf8(std::string(first))));
      elements_.push_back({std::string(first), *count, {}});
    }
    if (keyword != "property" || elements_.empty()) continue;
    const std::string_view third = takeWord(line), fourth = takeWord(line);
    elements_.back().properties.push_back(
        first == "list" ? PlyProperty{std::string(fourth), plyTypeNamed(third), plyTypeNamed(second)}
                        : PlyProperty{std::string(second), plyTypeNamed(first), {}});
  }
  throw std::runtime_error("is cut short, or is not a PLY file: it has no end_header");
}

bool PlyRecords::takeNumber(PlyType type, double& number) {
  if (!format_.starts_with("binary")) {
    const std::string_view word = takeWord(rest_);
    const std::optional<double> plain = wordAs<double>(word);
    // What is no number matters only in a position or an index, which are checked.
    number = plain ? *plain : parseNumber(word, ',').value_or(NAN);
    return !word.empty();
  }
  if (rest_.size() < type.size) return false;
  const bool isBigEndian = format_ == "binary_big_endian";
  uint64_t bits = 0;
  for (size_t i = 0; i < type.size; ++i)
    bits = bits << 8 | static_cast<uint8_t>(rest_[isBigEndian ? i : type.size - 1 - i]);
  rest_.remove_prefix(type.size);
  const size_t spare = 64 - 8 * type.size;
  if (type.isFloat) {
    number = type.size == 4 ? std::bit_cast<float>(static_cast<uint32_t>(bits)) : std::bit_cast<double>(bits);
  } else {
    number = type.isSigned ? static_cast<double>(static_cast<int64_t>(bits << spare) >> spare)
                           : static_cast<double>(bits);
  }
  return true;
}

const std::vector<std::vector<double>>& PlyRecords::take(const PlyElement& element, uint64_t index) {
  record_.resize(element.properties.size());
  for (size_t i = 0; i < record_.size(); ++i) {
    const PlyProperty& property = element.properties[i];
    double count = 1;
    bool isWhole = property.countType.size == 0 || takeNumber(property.countType, count);
    isWhole = isWhole && count >= 0 && count <= static_cast<double>(rest_.size());
    record_[i].resize(isWhole ? static_cast<size_t>(count) : 0);
    for (double& number : record_[i]) isWhole = isWhole && takeNumber(property.type, number);
    if (isWhole) continue;
    throw std::runtime_error(fmt::format("is cut short: it holds {} of its {} \"{}\" records", index,
                                         element.count, toUtf8(element.name)));
  }
  return record_;
}

}  // namespace earshot
