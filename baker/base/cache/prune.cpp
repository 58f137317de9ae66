#include "baker/base/cache/prune.h"

#include <algorithm>
#include <vector>

#include "baker/base/cache/entry_files.h"
#include "baker/base/cache/folder_cache.h"
#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

/// A draft this old belongs to no living bake.
constexpr double kAbandonedAfterSeconds = 3600;

struct CacheFile {
  std::filesystem::path path;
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
  for (const std::filesystem::path& bucket : buckets) {
    if (const std::string name = bucket.filename().string(); name.size() != 2 || !startsWithHex(name, 2))
      continue;
    for (const std::filesystem::path& file : std::filesystem::directory_iterator(bucket, fault)) {
      const std::string name = file.filename().string();
      if (!startsWithHex(name, 32) || !name.substr(32).starts_with(kCacheEntrySuffix)) continue;
      if (const std::optional<EntryStatus> status = statusOfEntry(file))
        files.push_back({file, status->age, status->bytes, !name.ends_with(kCacheEntrySuffix)});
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
    std::error_code fault;
    if (goes) std::filesystem::remove(file.path, fault);
    if (fault) throw UserError(file.path, "cannot be removed: " + fault.message());
    CacheUsage& usage = goes ? outcome.removed : outcome.kept;
    ++usage.entries;
    usage.bytes += file.bytes;
  }
  return outcome;
}

}  // namespace earshot
