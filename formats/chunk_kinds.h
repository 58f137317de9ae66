// Every kind of chunk is declared once, as a row of the table in chunk_kinds.cpp. The container, the loader,
// the streamer and the encoder's stream all follow that row.
#pragma once

#include <memory>

#include "formats/level_info.h"

namespace earshot {

/// What a chunk that belongs to one column decodes to.
class ColumnData {
 public:
  /// Destroys it, and gives its memory back.
  virtual void release() noexcept = 0;

 protected:
  ~ColumnData() = default;
};

struct ReleaseColumnData {
  void operator()(ColumnData* data) const noexcept { data->release(); }
};
using OwnedColumnData = std::unique_ptr<ColumnData, ReleaseColumnData>;

/// Holds a decoded value in the scene's memory.
template <class Value>
class ColumnValue final : public ColumnData {
 public:
  ColumnValue(Value&& decoded, Memory* memory) : value(std::move(decoded)), memory_(memory) {}
  void release() noexcept override { std::pmr::polymorphic_allocator<>(memory_).delete_object(this); }

  Value value;

 private:
  Memory* memory_;
};

/// Makes a row's decoder from `Value kDecode(const ChunkId&, ByteSpan, const LevelInfo&, Memory*)`.
template <auto kDecode>
OwnedColumnData decodeAsColumnData(const ChunkId& id, ByteSpan payload, const LevelInfo& level,
                                   Memory* memory) {
  auto value = kDecode(id, payload, level, memory);
  return OwnedColumnData(std::pmr::polymorphic_allocator<>(memory).new_object<ColumnValue<decltype(value)>>(
      std::move(value), memory));
}

/// What a loaded scene does with a chunk.
enum class ChunkUse {
  kDecodedAtOnce,
  kStreamed,  ///< Its key starts with a column's x and y, and it comes and goes with that column's voxels.
  kKept       ///< As bytes, until an object is made from it.
};

struct ChunkKind {
  ChunkType type;
  const char* holds;  ///< For a message that says what was left out.
  ChunkUse use;
  ChunkType needs{};  ///< The kind without which it is of no use, if there is one.
  /// For the streamed kinds but the voxels themselves.
  OwnedColumnData (*decode)(const ChunkId&, ByteSpan, const LevelInfo&, Memory*) = nullptr;
};

/// In the order in which a file with a budget keeps them.
std::span<const ChunkKind> chunkKinds();

/// Null for a type from a later release.
const ChunkKind* kindOfChunk(ChunkType type);

}  // namespace earshot
