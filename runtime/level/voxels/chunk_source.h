#pragma once

#include "formats/container.h"

namespace earshot {

/// Where a scene's bytes come from.
class ChunkSource {
 public:
  virtual ~ChunkSource() = default;
  /// The verified payload, which lasts until the next call.
  virtual ByteSpan payloadOf(const ChunkEntry& entry) = 0;
};

}  // namespace earshot
