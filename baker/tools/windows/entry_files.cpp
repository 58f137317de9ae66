#include "baker/base/cache/entry_files.h"

#include <cerrno>
#include <fstream>

#include "baker/base/cache/folder_cache.h"
#include "baker/base/files/atomic_file.h"
#include "baker/tools/windows/drafts.h"

namespace earshot {

std::optional<Bytes> readEntry(const std::filesystem::path& file) {
  const std::optional<EntryStatus> status = statusOfEntry(file);
  if (!status) return {};
  if (status->bytes > kLargestCacheEntry) return Bytes();
  if (std::error_code readOnly; status->age > kCacheTimeStep)
    std::filesystem::last_write_time(file, std::filesystem::file_time_type::clock::now(), readOnly);
  std::ifstream stream(file, std::ios::binary);
  if (!stream) return {};
  Bytes entry(status->bytes);
  entry.resize(stream.read(reinterpret_cast<char*>(entry.data()), std::ssize(entry)).gcount());
  return entry;
}

std::error_code writeEntry(const std::filesystem::path& file, ByteSpan entry) {
  const std::filesystem::path draft = file.string() + "." + uniqueSuffix();
  std::ofstream stream(draft, std::ios::binary);
  if (!stream) return {errno, std::generic_category()};
  stream.write(reinterpret_cast<const char*>(entry.data()), std::ssize(entry));
  stream.close();
  std::error_code fault = stream ? replaceFile(draft, file) : std::error_code(errno, std::generic_category());
  if (!fault) return {};
  std::error_code unknown;
  std::filesystem::remove(draft, unknown);
  // An entry that another bake has open cannot be replaced, but it holds the same.
  return std::filesystem::exists(file, unknown) ? std::error_code() : fault;
}

std::optional<EntryStatus> statusOfEntry(const std::filesystem::path& file) {
  std::error_code noSize, noTime;
  if (!std::filesystem::is_regular_file(file, noSize)) return {};
  const uint64_t bytes = std::filesystem::file_size(file, noSize);
  const auto age =
      std::filesystem::file_time_type::clock::now() - std::filesystem::last_write_time(file, noTime);
  if (noSize || noTime) return {};
  return EntryStatus{std::chrono::duration<double>(age).count(), bytes};
}

}  // namespace earshot
