#pragma once

#include <optional>

#include "formats/mover.h"
#include "runtime/core/caller_memory.h"
#include "runtime/level/scene/chunk_store.h"
#include "runtime/level/scene/level_maps.h"
#include "runtime/level/voxels/level_view.h"

namespace earshot {

/// A decoded .earshot file.
class Scene {
 public:
  /// Loads a whole file. Throws FormatError.
  Scene(ByteSpan file, Memory* memory);
  /// Loads all but the columns, which are left to a streamer.
  Scene(std::span<const ChunkEntry> directory, ChunkSource& source, Memory* memory);

  /// False in a file of tables alone, whose level() is empty.
  bool hasLevel() const { return hasLevel_; }
  bool hasVoxels() const { return !columns_->entries().empty() || !movers_.empty(); }
  const LevelInfo& level() const { return level_; }
  const ColumnTable& columns() const { return *columns_; }
  ColumnTable& columns() { return *columns_; }
  std::span<const Mover> movers() const { return movers_; }
  /// Empty in a streamed scene with voxels, whose maps are derived as they are needed.
  const LevelMaps& maps() const { return maps_; }
  const ChunkStore& chunks() const { return chunks_; }

 private:
  void read(std::span<const ChunkEntry> directory, ChunkSource& source, bool isStreamed, Memory* memory);

  bool hasLevel_ = false;
  LevelInfo level_;
  std::optional<ColumnTable> columns_;
  Vector<Mover> movers_;
  LevelMaps maps_;
  ChunkStore chunks_;
};

}  // namespace earshot
