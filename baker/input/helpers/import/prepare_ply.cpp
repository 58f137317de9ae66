// Assimp reads past the end of a PLY file that is cut short, and takes a first data byte of 10 or 13 for a
// part of the header's last line end. So each record gets a harmless first property.
#include <fmt/core.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/scanning.h"
#include "baker/input/helpers/import/prepared_file.h"

namespace earshot {
namespace {

struct PlyProperty {
  size_t countSize = 0;  ///< 0 unless it is a list.
  size_t valueSize = 0;
};

struct PlyElement {
  std::string name;
  uint64_t count = 0;
  std::vector<PlyProperty> properties;
};

struct PlyHeader {
  std::string format;
  std::vector<PlyElement> elements;
  std::string declarations;  ///< The element and property lines.
};

size_t plyTypeSize(std::string_view type) {
  if (type.ends_with("char") || type.ends_with("int8")) return 1;
  if (type.ends_with("short") || type.ends_with("int16")) return 2;
  if (type == "double" || type == "float64") return 8;
  if (type.ends_with("int") || type == "float" || type.ends_with("32")) return 4;
  throw std::runtime_error(
      fmt::format("its header names the unknown type \"{}\"", toUtf8(std::string(type))));
}

PlyHeader takePlyHeader(std::string_view& bytes) {
  PlyHeader header;
  while (!bytes.empty()) {
    std::string_view line = takeLine(bytes);
    const std::string_view keyword = takeWord(line);
    if (keyword == "end_header") return header;
    const std::string_view first = takeWord(line), second = takeWord(line);
    if (keyword == "format") header.format = first;
    if (keyword == "element") {
      header.elements.push_back({std::string(first), wordAs<uint64_t>(second).value_or(0), {}});
      header.declarations +=
          fmt::format("element {} {}\nproperty uchar padding\n", first, header.elements.back().count);
    }
    if (keyword == "property" && !header.elements.empty()) {
      const std::string_view third = takeWord(line), fourth = takeWord(line);
      header.elements.back().properties.push_back(first == "list"
                                                      ? PlyProperty{plyTypeSize(second), plyTypeSize(third)}
                                                      : PlyProperty{0, plyTypeSize(first)});
      header.declarations += first == "list" ? fmt::format("property list {} {} {}\n", second, third, fourth)
                                             : fmt::format("property {} {}\n", first, second);
    }
  }
  throw std::runtime_error("is cut short, or is not a PLY file: it has no end_header");
}

/// `takeRecord` returns false when the data has run out.
template <class TakeRecord>
void walkPlyRecords(const PlyHeader& header, TakeRecord takeRecord) {
  for (const PlyElement& element : header.elements) {
    for (uint64_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      if (takeRecord(element)) continue;
      throw std::runtime_error(fmt::format("is cut short: it holds {} of its {} \"{}\" records", i,
                                           element.count, toUtf8(element.name)));
    }
  }
}

std::string paddedBinaryPly(const PlyHeader& header, std::string_view body) {
  const bool isBigEndian = header.format == "binary_big_endian";
  std::string padded;
  walkPlyRecords(header, [&](const PlyElement& element) {
    const char* start = body.data();
    for (const PlyProperty& property : element.properties) {
      if (body.size() < property.countSize) return false;
      uint64_t count = property.countSize == 0;
      for (size_t i = 0; i < property.countSize; ++i) {
        count = count << 8 | static_cast<uint8_t>(body[isBigEndian ? i : property.countSize - 1 - i]);
      }
      body.remove_prefix(property.countSize);
      if (body.size() / property.valueSize < count) return false;
      body.remove_prefix(count * property.valueSize);
    }
    padded.append("0").append(start, body.data());
    return true;
  });
  return padded;
}

/// One record a line, however the file wrapped them.
std::string tidyTextPly(const PlyHeader& header, std::string_view body) {
  std::string tidy;
  const auto copyWord = [&] {
    const std::string_view word = takeWord(body);
    tidy.append(word).append(" ");
    return word;
  };
  walkPlyRecords(header, [&](const PlyElement& element) {
    tidy += "0 ";
    for (const PlyProperty& property : element.properties) {
      const std::optional<uint32_t> count = property.countSize ? wordAs<uint32_t>(copyWord()) : 1;
      if (!count) return false;
      for (uint32_t i = 0; i < *count; ++i) {
        if (copyWord().empty()) return false;
      }
    }
    tidy.back() = '\n';
    return true;
  });
  return tidy;
}

}  // namespace

PreparedFile preparePly(std::string_view bytes) {
  const bool isBinary =
      bytes.substr(0, bytes.find("end_header")).find("format binary") != std::string_view::npos;
  const std::string text = isBinary ? "" : decodeText(bytes);
  std::string_view body = isBinary ? bytes : text;
  const PlyHeader header = takePlyHeader(body);
  std::string plain = fmt::format("ply\nformat {} 1.0\n{}end_header\n", header.format, header.declarations);
  plain += isBinary ? paddedBinaryPly(header, body) : tidyTextPly(header, body);
  return {std::move(plain), ".ply", Affine::from(UpAxis::kZ)};
}

}  // namespace earshot
