#include "baker/api/memory_cache.h"

namespace earshot {
namespace {

/// A node of the map, and the heap's own words round it and its value.
constexpr size_t kBytesBesideAValue = 112;
/// Bounds the search for how many to keep.
constexpr uint64_t kMostBakesKept = 16;

}  // namespace

std::optional<Bytes> MemoryCache::load(Digest key) const {
  const std::lock_guard lock(mutex_);
  const auto found = entries_.find({key.low, key.high});
  if (found == entries_.end()) return {};
  found->second.lastBake = bake_;
  return found->second.value;
}

void MemoryCache::store(Digest key, ByteSpan value) const {
  if (!isEnabled_) return;
  Entry entry{Bytes(value.begin(), value.end()), bake_};
  const std::lock_guard lock(mutex_);
  entries_.try_emplace({key.low, key.high}, std::move(entry));
}

void MemoryCache::endBake(bool isFinished) noexcept {
  const size_t used = bytesSince(bake_);
  if (isFinished) finishedBytes_ = used;
  // A bake that stopped early did not get to use the later stages' entries, which are as good as ever.
  const size_t allowed = isFinished ? 2 * used : used + 3 * finishedBytes_;
  uint64_t oldest = bake_;
  while (oldest > 1 && bake_ - oldest < kMostBakesKept && bytesSince(oldest - 1) <= allowed) --oldest;
  if (isFinished || bytes() > allowed)
    std::erase_if(entries_, [&](const auto& entry) { return entry.second.lastBake < oldest; });
  ++bake_;
}

size_t MemoryCache::bytes() const { return bytesSince(0); }

size_t MemoryCache::bytesSince(uint64_t bake) const {
  size_t total = 0;
  for (const auto& [key, entry] : entries_) {
    if (entry.lastBake >= bake) total += entry.value.size() + kBytesBesideAValue;
  }
  return total;
}

}  // namespace earshot
