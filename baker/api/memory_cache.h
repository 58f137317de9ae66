#pragma once

#include <map>
#include <mutex>

#include "baker/base/cache/cache.h"

namespace earshot {

/// What a baker remembers from one bake to the next.
class MemoryCache final : public Cache {
 public:
  explicit MemoryCache(bool isEnabled) : isEnabled_(isEnabled) {}

  bool enabled() const override { return isEnabled_; }
  std::optional<Bytes> load(Digest key) const override;
  void store(Digest key, ByteSpan value) const override;

  /// Call it after each bake, finished or not. It keeps what that bake used, and of the rest the newest, up
  /// to the size of the last finished bake: so an undo is quick, and endless edits take bounded memory.
  void endBake(bool isFinished) noexcept;

  size_t bytes() const;

 private:
  struct Entry {
    Bytes value;
    uint64_t lastBake = 0;
  };
  using Key = std::pair<uint64_t, uint64_t>;

  /// Of the entries last used in that bake or a later one.
  size_t bytesSince(uint64_t bake) const;

  bool isEnabled_;
  uint64_t bake_ = 1;
  size_t finishedBytes_ = 0;
  mutable std::mutex mutex_;
  mutable std::map<Key, Entry> entries_;
};

}  // namespace earshot
