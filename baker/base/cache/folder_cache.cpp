#include "baker/base/cache/folder_cache.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <ctime>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

constexpr off_t kLargestCacheEntry = off_t{1} << 31;

/// Ends each entry. It covers the key too, so an entry under the wrong name counts as damaged.
Digest sealOf(Digest key, ByteSpan value) { return key += digestOf(value); }

Bytes readEntry(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0 || status.st_size > kLargestCacheEntry) return {};
  if (std::time(nullptr) - status.st_mtime > kCacheTimeStep) futimens(descriptor, nullptr);
  Bytes entry(status.st_size);
  entry.resize(std::max<ssize_t>(0, read(descriptor, entry.data(), entry.size())));
  return entry;
}

/// Returns 0, or the fault's errno. There is no fsync: what a power cut tears fails its checksum.
int writeEntry(const std::string& file, ByteSpan entry) {
  const std::string draft = file + "." + uniqueSuffix();
  const int descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) return errno;
  int fault = writeFully(descriptor, entry) ? 0 : errno;
  if (close(descriptor) != 0 && fault == 0) fault = errno;
  if (fault == 0 && rename(draft.c_str(), file.c_str()) != 0) fault = errno;
  if (fault != 0) unlink(draft.c_str());
  return fault;
}

}  // namespace

FolderCache::FolderCache(const std::optional<std::filesystem::path>& folder) : folder_(folder.value_or("")) {
  if (!folder) return;
  if (folder->empty()) throw UserError("the name of the cache's folder is empty");
  std::error_code fault;
  std::filesystem::create_directories(*folder, fault);
  if (fault) throw UserError(*folder, "cannot be used as a cache: " + fault.message());
}

std::string FolderCache::pathOf(Digest key) const {
  const std::string name = KeyBuilder(bakerFingerprint()).add(key).key().hex();
  return fmt::format("{}/{}/{}{}", folder_, name.substr(0, 2), name, kCacheEntrySuffix);
}

std::optional<Bytes> FolderCache::load(Digest key) const {
  if (!enabled()) return {};
  const int descriptor = open(pathOf(key).c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return {};
  Bytes entry = readEntry(descriptor);
  close(descriptor);

  if (Digest seal; entry.size() >= sizeof seal) {
    std::memcpy(&seal, &entry[entry.size() - sizeof seal], sizeof seal);
    entry.resize(entry.size() - sizeof seal);
    if (seal == sealOf(key, entry)) return entry;
  }
  ++damaged_;
  return {};
}

void FolderCache::store(Digest key, ByteSpan value) const {
  if (!enabled()) return;
  const Digest seal = sealOf(key, value);
  Bytes entry(value.size() + sizeof seal);
  std::ranges::copy(bytesOf(&seal), std::ranges::copy(value, entry.begin()).out);

  const std::string file = pathOf(key);
  int fault = writeEntry(file, entry);
  if (fault == ENOENT) {
    std::error_code unmade;
    std::filesystem::create_directories(std::filesystem::path(file).parent_path(), unmade);
    fault = unmade ? unmade.value() : writeEntry(file, entry);
  }
  if (fault != 0)
    throw UserError(folder_, std::string("the cache cannot be written: ") + std::strerror(fault));
}

}  // namespace earshot
