#include "runtime/level/voxels/column_table.h"

#include <cassert>
#include <thread>

#include "formats/column_codec.h"
#include "formats/format_error.h"

namespace earshot {
namespace {

bool isColumnEntry(const ChunkEntry& entry) { return entry.id.type == kColumnChunk; }

std::pair<int32_t, int32_t> columnOfEntry(const ChunkEntry& entry) {
  return {entry.id.key[0], entry.id.key[1]};
}

}  // namespace

ColumnTable::ColumnTable(std::span<const ChunkEntry> directory, bool isStreamed, Memory* memory)
    : memory_(memory),
      isStreamed_(isStreamed),
      openAir_(memory),
      entries_(memory),
      attachedEntries_(memory),
      index_(std::ranges::count_if(directory, isColumnEntry), memory),
      columns_(std::ranges::count_if(directory, isColumnEntry), memory) {
  buildOpenAir(openAir_);
  entries_.reserve(columns_.size());
  for (const ChunkEntry& entry : directory) {
    if (!isColumnEntry(entry)) continue;
    const Int3 at{entry.id.key[0], entry.id.key[1], 0};
    constexpr int32_t kLastColumn = kMaxVoxelIndex >> kTileShift;
    if (std::abs(at.x) > kLastColumn || std::abs(at.y) > kLastColumn || index_[at] != GridIndex::kAbsent) {
      throw FormatError("the file is damaged: column (%d, %d) is out of range or comes twice", at.x, at.y);
    }
    index_[at] = static_cast<uint32_t>(entries_.size());
    entries_.push_back(entry);
  }
  for (const ChunkEntry& entry : directory) {
    const ChunkKind* kind = kindOfChunk(entry.id.type);
    if (!kind || !kind->decode) continue;
    if (indexOf({entry.id.key[0], entry.id.key[1]}) == GridIndex::kAbsent)
      throw FormatError("the file is damaged: a %.4s chunk belongs to no column", entry.id.type.data());
    attachedEntries_.push_back(entry);
  }
  std::ranges::sort(attachedEntries_, {},
                    [](const ChunkEntry& entry) { return std::pair(columnOfEntry(entry), entry.offset); });
}

bool ColumnTable::hasAttached(ChunkType type) const {
  return std::ranges::any_of(attachedEntries_,
                             [type](const ChunkEntry& entry) { return entry.id.type == type; });
}

ColumnTable::~ColumnTable() {
  for (std::atomic<Column*>& slot : columns_) {
    if (Column* column = slot.load()) std::pmr::polymorphic_allocator<>(memory_).delete_object(column);
  }
}

void ColumnTable::load(uint32_t index, ChunkSource& source, const LevelInfo& level, TileBuilder& builder) {
  assert(index < entries_.size() && !loaded(index));
  const ChunkEntry& own = entries_[index];
  Vector<AttachedData> attached(memory_);
  auto entry = std::ranges::lower_bound(attachedEntries_, columnOfEntry(own), {}, columnOfEntry);
  for (; entry != attachedEntries_.end() && columnOfEntry(*entry) == columnOfEntry(own); ++entry) {
    const ChunkId& id = entry->id;
    attached.push_back({id.type, kindOfChunk(id.type)->decode(id, source.payloadOf(*entry), level, memory_)});
  }
  const VoxelColumn voxels = decodeColumn(own.id, source.payloadOf(own), level, memory_);
  columns_[index] = std::pmr::polymorphic_allocator<>(memory_).new_object<Column>(voxels, std::move(attached),
                                                                                  openAir_, builder, memory_);
  ++revision_;
}

void ColumnTable::drop(uint32_t index) {
  Column* column = columns_[index].exchange(nullptr);
  if (!column) return;
  ++revision_;
  // New readers count on the other side, so each side drains. A slow reader may be on either.
  for (int side = 0; side < 2; ++side) {
    const std::atomic<uint32_t>& readers = readers_[turn_++ % 2];
    while (readers.load() != 0) std::this_thread::yield();
  }
  std::pmr::polymorphic_allocator<>(memory_).delete_object(column);
}

}  // namespace earshot
