#pragma once

#include <chrono>
#include <filesystem>
#include <optional>

namespace earshot {

struct PruneLimits {
  std::optional<uint64_t> bytes;                     ///< On the disk.
  std::optional<std::chrono::duration<double>> age;  ///< Since an entry was last used.
};

struct CacheUsage {
  size_t entries = 0;
  uint64_t bytes = 0;
};

struct PruneOutcome {
  CacheUsage kept, removed;
};

/// Removes the entries used longest ago until the rest are within the limits, and the drafts that killed
/// bakes left. Files that are not the cache's own stay. It is safe beside running bakes. Throws UserError.
PruneOutcome pruneCache(const std::filesystem::path& folder, const PruneLimits& limits);

}  // namespace earshot
