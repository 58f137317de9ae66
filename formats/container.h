// The .earshot container: a header, a directory, then the chunks' payloads. See docs/format/file-format.md.
#pragma once

#include <array>
#include <compare>

#include "formats/memory.h"

namespace earshot {

constexpr uint16_t kFormatVersion = 1;
constexpr size_t kContainerHeaderSize = 18;

using ChunkType = std::array<char, 4>;
constexpr ChunkType kLevelChunk{'L', 'E', 'V', 'L'};
constexpr ChunkType kColumnChunk{'C', 'O', 'L', 'M'};
constexpr ChunkType kMoverChunk{'M', 'O', 'V', 'R'};
constexpr ChunkType kMapChunk{'M', 'A', 'P', 'S'};
constexpr ChunkType kGainTableChunk{'G', 'A', 'I', 'N'};
constexpr ChunkType kGainGridChunk{'G', 'R', 'I', 'D'};
constexpr ChunkType kHrtfChunk{'H', 'R', 'T', 'F'};
constexpr ChunkType kSourceChunk{'S', 'R', 'C', 'E'};

/// A reader that does not know the chunk's type must refuse the file.
constexpr uint8_t kChunkRequired = 1;
/// The file may end just before this chunk, as a stream that is still arriving does.
constexpr uint8_t kChunkMayBeCut = 2;

/// Names a chunk within its file. What the key means depends on the type.
struct ChunkId {
  ChunkType type{};
  std::array<int32_t, 3> key{};

  auto operator<=>(const ChunkId&) const = default;
};

struct Chunk {
  ChunkId id;
  uint8_t flags = 0;
  Bytes payload;
};

struct ChunkEntry {
  ChunkId id;
  uint8_t flags = 0;
  uint32_t size = 0;
  uint32_t checksum = 0;
  uint64_t offset = 0;  ///< From the start of the file.
};

/// A whole file, with the chunks in the order given.
Bytes writeContainer(std::span<const Chunk> chunks, Memory* memory);

/// The size of header and directory together, from the first kContainerHeaderSize bytes of a file.
size_t directoryEnd(ByteSpan header);

/// Of a file whose header is sound.
inline unsigned formatVersionOf(ByteSpan header) { return header[8] | header[9] << 8; }

/// The chunks of a file of `fileSize` bytes that starts with `head`, which reaches to directoryEnd() at
/// least. Chunks lost to a permitted cut are left out. Throws FormatError.
Vector<ChunkEntry> readDirectory(ByteSpan head, uint64_t fileSize, Memory* memory);

/// Throws FormatError unless `payload` has the entry's checksum.
void verifyChunk(const ChunkEntry& entry, ByteSpan payload);

/// The verified payload of a chunk, in a file that is all in memory.
ByteSpan chunkPayload(ByteSpan file, const ChunkEntry& entry);

}  // namespace earshot
