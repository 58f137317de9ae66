#pragma once

#include "earshot/stream.h"
#include "runtime/level/scene/scene.h"

namespace earshot {

/// A file's chunks, through the game's own reader. Throws Failure if that comes up short.
class FileReader final : public ChunkSource {
 public:
  FileReader(const EarshotStreamConfig& config, Memory* memory) : config_(config), buffer_(memory) {}

  Vector<ChunkEntry> directory();
  ByteSpan payloadOf(const ChunkEntry& entry) override;

 private:
  ByteSpan read(uint64_t offset, uint64_t size);

  EarshotStreamConfig config_;
  Bytes buffer_;
};

}  // namespace earshot
