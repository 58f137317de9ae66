#pragma once

#include <algorithm>

#include "formats/container.h"

namespace earshot {

/// A scene's verified chunks that are decoded only when an object is made from them: gain tables, HRTFs,
/// sources.
class ChunkStore {
 public:
  explicit ChunkStore(Memory* memory) : chunks_(memory) {}

  void add(const ChunkEntry& entry, ByteSpan payload) {
    const auto after = std::ranges::upper_bound(chunks_, entry.id, {}, &Chunk::id);
    chunks_.insert(after,
                   {entry.id, entry.flags, Bytes(payload.begin(), payload.end(), chunks_.get_allocator())});
  }

  /// Sorted by key.
  std::span<const Chunk> ofType(ChunkType type) const {
    const auto typeOf = [](const Chunk& chunk) { return chunk.id.type; };
    return {std::ranges::lower_bound(chunks_, type, {}, typeOf),
            std::ranges::upper_bound(chunks_, type, {}, typeOf)};
  }

 private:
  Vector<Chunk> chunks_;
};

}  // namespace earshot
