// An update turns one .earshot file into another, by keeping the chunks that they share and carrying the
// rest. docs/format/updates.md gives the syntax.
#pragma once

#include <string_view>

#include "formats/container.h"

namespace earshot {

/// Tells one file from another.
struct FileMark {
  uint64_t size = 0;
  uint64_t fingerprint = 0;

  static FileMark of(ByteSpan file);
  bool operator==(const FileMark&) const = default;
};

struct UpdateHeader {
  std::string_view baseName;  ///< For messages only. It points into the update.
  FileMark base, result;
};

/// Throws FormatError if either file is damaged.
Bytes makeUpdate(ByteSpan base, std::string_view baseName, ByteSpan changed, Memory* memory);

/// Checks the whole update's checksum. Throws FormatError.
UpdateHeader readUpdateHeader(ByteSpan update);

/// Whether `file` is the one that the update was made for.
bool appliesTo(const UpdateHeader& header, ByteSpan file);

/// The changed file. Throws FormatError if the update is damaged, or does not give the result that it names.
[[gnu::cold]] Bytes applyUpdate(ByteSpan base, ByteSpan update, Memory* memory);

}  // namespace earshot
