#include "formats/container.h"

#include <algorithm>
#include <climits>

#include "formats/byte_stream.h"
#include "formats/checksum.h"
#include "formats/chunk_kinds.h"
#include "formats/format_error.h"

namespace earshot {
namespace {

constexpr std::array<uint8_t, 8> kMagic{'E', 'A', 'R', 'S', 'H', 'O', 'T', 0x1A};
constexpr size_t kSmallestEntry = 13;

/// Fuzzers must reach the parsers behind the checksums.
bool checksumHolds([[maybe_unused]] ByteSpan bytes, [[maybe_unused]] uint32_t checksum) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  return true;
#else
  return crc32Of(bytes) == checksum;
#endif
}

ChunkEntry readEntry(ByteReader& in) {
  ChunkEntry entry;
  for (char& letter : entry.id.type) {
    letter = static_cast<char>(in.u8());
    in.require(letter >= ' ' && letter <= '~', "a chunk's type is not text");
  }
  entry.flags = in.u8();
  for (int32_t& part : entry.id.key) part = in.signedBounded(INT32_MAX);
  entry.size = in.bounded(UINT32_MAX);
  entry.checksum = in.u32();
  if ((entry.flags & kChunkRequired) && !kindOfChunk(entry.id.type)) {
    throw NewerFormatError("the file needs a newer Earshot: this one cannot read its %.4s chunk",
                           entry.id.type.data());
  }
  return entry;
}

}  // namespace

Bytes writeContainer(std::span<const Chunk> chunks, Memory* memory) {
  Bytes directory(memory);
  ByteWriter entries(directory);
  entries.varint(chunks.size());
  size_t payloadSize = 0;
  for (const Chunk& chunk : chunks) {
    for (const char letter : chunk.id.type) entries.u8(static_cast<uint8_t>(letter));
    entries.u8(chunk.flags);
    for (const int32_t part : chunk.id.key) entries.signedVarint(part);
    entries.varint(chunk.payload.size());
    entries.u32(crc32Of(chunk.payload));
    payloadSize += chunk.payload.size();
  }

  Bytes file(memory);
  file.reserve(kContainerHeaderSize + directory.size() + payloadSize);
  ByteWriter out(file);
  out.bytes(kMagic);
  out.u16(kFormatVersion);
  out.u32(static_cast<uint32_t>(directory.size()));
  out.u32(crc32Of(directory));
  out.bytes(directory);
  for (const Chunk& chunk : chunks) out.bytes(chunk.payload);
  return file;
}

size_t directoryEnd(ByteSpan header) {
  if (header.empty()) throw FormatError("the file is empty");
  const size_t known = std::min(header.size(), kMagic.size());
  if (!std::equal(kMagic.begin(), kMagic.begin() + known, header.begin())) {
    throw FormatError("this is not an .earshot file");
  }
  ByteReader in(header, "the file's header");
  in.bytes(kMagic.size());
  const unsigned version = in.u16();
  in.require(version != 0, "its version is 0");
  if (version > kFormatVersion) {
    throw NewerFormatError(
        "the file needs a newer Earshot: its format is version %u, and this one reads up to %u", version,
        unsigned{kFormatVersion});
  }
  const uint32_t directorySize = in.u32();
  in.require(directorySize <= INT32_MAX, "its directory is too large");
  return kContainerHeaderSize + directorySize;
}

Vector<ChunkEntry> readDirectory(ByteSpan head, uint64_t fileSize, Memory* memory) {
  uint64_t offset = directoryEnd(head);
  ByteReader header(head, "the file's directory");
  header.bytes(kContainerHeaderSize - sizeof(uint32_t));
  const uint32_t checksum = header.u32();
  const ByteSpan directory = header.bytes(offset - kContainerHeaderSize);
  header.require(checksumHolds(directory, checksum), "its checksum is wrong");

  ByteReader in(directory, "the file's directory");
  const size_t count = in.count(kSmallestEntry);
  Vector<ChunkEntry> entries(memory);
  entries.reserve(count);
  while (entries.size() < count) {
    ChunkEntry entry = readEntry(in);
    if (offset == fileSize && entry.size > 0 && (entry.flags & kChunkMayBeCut)) break;
    entry.offset = offset;
    offset += entry.size;
    if (offset > fileSize) throw FormatError("the file is cut short, in a %.4s chunk", entry.id.type.data());
    entries.push_back(entry);
  }
  if (offset != fileSize) throw FormatError("the file is damaged: bytes follow its last chunk");
  return entries;
}

void verifyChunk(const ChunkEntry& entry, ByteSpan payload) {
  if (checksumHolds(payload, entry.checksum)) return;
  throw FormatError("the file is damaged: the checksum of its %.4s chunk (%d, %d, %d) is wrong",
                    entry.id.type.data(), entry.id.key[0], entry.id.key[1], entry.id.key[2]);
}

ByteSpan chunkPayload(ByteSpan file, const ChunkEntry& entry) {
  const ByteSpan payload = file.subspan(entry.offset, entry.size);
  verifyChunk(entry, payload);
  return payload;
}

}  // namespace earshot
