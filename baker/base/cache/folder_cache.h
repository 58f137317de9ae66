#pragma once

#include <atomic>
#include <filesystem>

#include "baker/base/cache/cache.h"

namespace earshot {

/// A file for each entry. Any number of threads, processes and machines may share one folder without a lock:
/// an entry appears by a rename, and carries a checksum.
class FolderCache final : public Cache {
 public:
  /// Makes the folder if need be, or throws UserError. With no folder, it forgets what it is given.
  explicit FolderCache(const std::optional<std::filesystem::path>& folder);

  bool enabled() const override { return !folder_.empty(); }
  bool favoursBundles() const override { return true; }
  std::optional<Bytes> load(Digest key) const override;
  void store(Digest key, ByteSpan value) const override;
  size_t damaged() const override { return damaged_; }

 private:
  std::filesystem::path pathOf(Digest key) const;

  std::filesystem::path folder_;
  mutable std::atomic<size_t> damaged_ = 0;
};

constexpr std::string_view kCacheEntrySuffix = ".tile";
/// An entry's time of last use is kept to within this many seconds.
constexpr int kCacheTimeStep = 600;

/// Changes with every change to the code that bakes, and with it the name of every entry. The build writes
/// its definition.
std::string_view bakerFingerprint();

}  // namespace earshot
