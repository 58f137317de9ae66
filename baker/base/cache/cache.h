#pragma once

#include <atomic>
#include <filesystem>
#include <optional>

#include "baker/base/cache/digest.h"

namespace earshot {

/// Results by the hash of what they depend on, a file each. Any number of threads, processes and machines may
/// share one folder without a lock: an entry appears by a rename, and carries a checksum.
class Cache {
 public:
  /// Makes the folder if need be, or throws UserError. With no folder, it forgets what it is given.
  explicit Cache(const std::optional<std::filesystem::path>& folder = {});

  bool enabled() const { return !folder_.empty(); }

  /// Nothing if the entry is missing or damaged.
  std::optional<Bytes> load(Digest key) const;
  /// Throws UserError.
  void store(Digest key, ByteSpan value) const;

  /// The entry, or else what `make()` returns, which is stored.
  template <class Make>
  Bytes remember(Digest key, const Make& make) const {
    if (std::optional<Bytes> known = load(key)) return std::move(*known);
    Bytes made = make();
    store(key, made);
    return made;
  }

  /// How many entries failed their checksum.
  size_t damaged() const { return damaged_; }

 private:
  std::string pathOf(Digest key) const;

  std::string folder_;
  mutable std::atomic<size_t> damaged_ = 0;
};

constexpr std::string_view kCacheEntrySuffix = ".tile";
/// An entry's time of last use is kept to within this many seconds.
constexpr int kCacheTimeStep = 600;

}  // namespace earshot
