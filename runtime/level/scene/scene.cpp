#include "runtime/level/scene/scene.h"

#include "formats/format_error.h"
#include "formats/reverb_square.h"

namespace earshot {
namespace {

class ChunksInMemory final : public ChunkSource {
 public:
  explicit ChunksInMemory(ByteSpan file) : file_(file) {}
  ByteSpan payloadOf(const ChunkEntry& entry) override { return chunkPayload(file_, entry); }

 private:
  ByteSpan file_;
};

}  // namespace

Scene::Scene(ByteSpan file, Memory* memory)
    : level_(memory), movers_(memory), maps_(memory), chunks_(memory) {
  ChunksInMemory source(file);
  read(readDirectory(file, file.size(), memory), source, false, memory);
  TileBuilder builder(level_, memory);
  for (uint32_t index = 0; index < columns_->entries().size(); ++index) {
    columns_->load(index, source, level_, builder);
  }
}

Scene::Scene(std::span<const ChunkEntry> directory, ChunkSource& source, Memory* memory)
    : level_(memory), movers_(memory), maps_(memory), chunks_(memory) {
  read(directory, source, true, memory);
}

void Scene::read(std::span<const ChunkEntry> directory, ChunkSource& source, bool isStreamed,
                 Memory* memory) {
  const auto info = std::ranges::find(directory, ChunkId{kLevelChunk}, &ChunkEntry::id);
  hasLevel_ = info != directory.end();
  if (hasLevel_) level_ = decodeLevelInfo(source.payloadOf(*info), memory);
  columns_.emplace(directory, isStreamed, memory);
  for (const ChunkEntry& entry : directory) {
    const ChunkType type = entry.id.type;
    const ChunkKind* kind = kindOfChunk(type);
    if (!kind) {
      // Of no use to this release, but a whole file is checked whole.
      if (!isStreamed) source.payloadOf(entry);
      continue;
    }
    if (!hasLevel_ && kind->needs == kLevelChunk)
      throw FormatError("the file is damaged: it has a %.4s chunk but no LEVL chunk", type.data());
    if (type == kMoverChunk) {
      movers_.push_back(decodeMover(source.payloadOf(entry), level_, memory));
    } else if (type == kMapChunk) {
      if (!isStreamed || columns_->entries().empty()) maps_.add(entry.id, source.payloadOf(entry), level_);
    } else if (kind->use == ChunkUse::kKept) {
      chunks_.add(entry, source.payloadOf(entry));
    }
  }
  for (const Chunk& chunk : chunks_.ofType(kReverbChunk)) {
    const ReverbInfo reverb = decodeReverbInfo(chunk.payload, level_, memory);
    for (size_t i = 0; i < level_.materials.size(); ++i)
      level_.materials[i].absorption = reverb.absorption[i];
  }
}

}  // namespace earshot
