#include "baker/base/cache/entry_files.h"

#include <algorithm>
#include <cerrno>
#include <ctime>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "baker/base/cache/folder_cache.h"
#include "baker/base/files/atomic_file.h"

namespace earshot {
namespace {

Bytes readOpenEntry(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0 || status.st_size > kLargestCacheEntry) return {};
  if (std::time(nullptr) - status.st_mtime > kCacheTimeStep) futimens(descriptor, nullptr);
  Bytes entry(status.st_size);
  entry.resize(std::max<ssize_t>(0, read(descriptor, entry.data(), entry.size())));
  return entry;
}

}  // namespace

std::optional<Bytes> readEntry(const std::filesystem::path& file) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return {};
  Bytes entry = readOpenEntry(descriptor);
  close(descriptor);
  return entry;
}

std::error_code writeEntry(const std::filesystem::path& file, ByteSpan entry) {
  const std::string draft = file.string() + "." + uniqueSuffix();
  const int descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) return {errno, std::generic_category()};
  int fault = writeFully(descriptor, entry) ? 0 : errno;
  if (close(descriptor) != 0 && fault == 0) fault = errno;
  if (fault == 0 && rename(draft.c_str(), file.c_str()) != 0) fault = errno;
  if (fault != 0) unlink(draft.c_str());
  return {fault, std::generic_category()};
}

std::optional<EntryStatus> statusOfEntry(const std::filesystem::path& file) {
  struct stat status {};
  if (lstat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  return EntryStatus{std::difftime(std::time(nullptr), status.st_mtime),
                     static_cast<uint64_t>(std::max(status.st_blocks * 512, status.st_size))};
}

}  // namespace earshot
