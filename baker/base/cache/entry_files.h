// What the cache asks of the file system. baker/tools/windows has these for Windows.
#pragma once

#include <filesystem>
#include <optional>

#include "formats/memory.h"

namespace earshot {

constexpr int64_t kLargestCacheEntry = int64_t{1} << 31;

/// Nothing if it does not open, and no bytes if it cannot be read. It also marks the entry as used.
std::optional<Bytes> readEntry(const std::filesystem::path& file);

/// By way of a draft and a rename. It does not wait for the disk: what a power cut tears fails its checksum.
std::error_code writeEntry(const std::filesystem::path& file, ByteSpan entry);

struct EntryStatus {
  double age = 0;      ///< Seconds since it was last used.
  uint64_t bytes = 0;  ///< On the disk.
};

/// Nothing unless it is a plain file.
std::optional<EntryStatus> statusOfEntry(const std::filesystem::path& file);

}  // namespace earshot
