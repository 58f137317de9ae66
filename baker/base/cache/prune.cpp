#include "baker/base/cache/prune.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <ctime>
#include <vector>

#include <sys/stat.h>
#include <unistd.h>

#include "baker/base/cache/folder_cache.h"
#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

/// A draft this old belongs to no living bake.
constexpr double kAbandonedAfterSeconds = 3600;

struct CacheFile {
  std::string path;
  double age = 0;  ///< Seconds.
  uint64_t bytes = 0;
  bool isDraft = false;
};

bool startsWithHex(std::string_view name, size_t digits) {
  return std::min(name.find_first_not_of("0123456789abcdef"), name.size()) == digits;
}

std::vector<CacheFile> listCacheFiles(const std::filesystem::path& folder) {
  std::error_code fault;
  std::filesystem::directory_iterator buckets(folder, fault);
  if (fault) throw UserError(folder, "cannot be read: " + fault.message());

  std::vector<CacheFile> files;
  const std::time_t now = std::time(nullptr);
  for (const std::filesystem::path& bucket : buckets) {
    if (const std::string name = bucket.filename(); name.size() != 2 || !startsWithHex(name, 2)) continue;
    for (const std::filesystem::path& file : std::filesystem::directory_iterator(bucket, fault)) {
      const std::string name = file.filename();
      struct stat status {};
      if (!startsWithHex(name, 32) || !name.substr(32).starts_with(kCacheEntrySuffix)) continue;
      if (lstat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) continue;
      files.push_back({file, std::difftime(now, status.st_mtime),
                       static_cast<uint64_t>(std::max(status.st_blocks * 512, status.st_size)),
                       !name.ends_with(kCacheEntrySuffix)});
    }
  }
  return files;
}

}  // namespace

PruneOutcome pruneCache(const std::filesystem::path& folder, const PruneLimits& limits) {
  std::vector<CacheFile> files = listCacheFiles(folder);
  std::ranges::sort(files, {}, &CacheFile::age);
  PruneOutcome outcome;
  bool full = false;
  for (const CacheFile& file : files) {
    if (file.isDraft && file.age < kAbandonedAfterSeconds) continue;
    full = full || (!file.isDraft && limits.bytes && outcome.kept.bytes + file.bytes > *limits.bytes);
    const bool goes = full || file.isDraft || (limits.age && file.age >= limits.age->count());
    if (goes && unlink(file.path.c_str()) != 0 && errno != ENOENT) {
      throw UserError(file.path, std::string("cannot be removed: ") + std::strerror(errno));
    }
    CacheUsage& usage = goes ? outcome.removed : outcome.kept;
    ++usage.entries;
    usage.bytes += file.bytes;
  }
  return outcome;
}

}  // namespace earshot
