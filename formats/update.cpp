#include "formats/update.h"

#include <algorithm>
#include <climits>
#include <numeric>
#include <optional>
#include <utility>

#include "formats/byte_stream.h"
#include "formats/checksum.h"
#include "formats/format_error.h"

namespace earshot {
namespace {

constexpr std::array<uint8_t, 8> kUpdateMagic{'E', 'A', 'R', 'P', 'A', 'T', 'C', 'H'};
constexpr uint16_t kUpdateVersion = 1;
constexpr uint32_t kLongestBaseName = 255;

/// Fuzzers must reach what lies behind the checksum and the fingerprints.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
constexpr bool kUpdatesAreVerified = false;
#else
constexpr bool kUpdatesAreVerified = true;
#endif

Chunk chunkOfEntry(ByteSpan file, const ChunkEntry& entry, Memory* memory) {
  const ByteSpan payload = chunkPayload(file, entry);
  return {entry.id, entry.flags, Bytes(payload.begin(), payload.end(), memory)};
}

/// Finds a base file's chunks by what they hold.
class BaseChunks {
 public:
  BaseChunks(ByteSpan file, Memory* memory)
      : file_(file), entries_(readDirectory(file, file.size(), memory)), byId_(entries_.size(), memory) {
    for (const ChunkEntry& entry : entries_) chunkPayload(file, entry);
    std::iota(byId_.begin(), byId_.end(), 0);
    std::ranges::sort(byId_, {}, [this](size_t index) { return std::pair(entries_[index].id, index); });
    taken_.resize(entries_.size());
  }

  /// The index of a chunk that is the same, and was not taken before.
  std::optional<size_t> take(const Chunk& chunk) {
    const auto found =
        std::ranges::lower_bound(byId_, chunk.id, {}, [this](size_t index) { return entries_[index].id; });
    if (found == byId_.end() || taken_[*found]) return std::nullopt;
    const ChunkEntry& entry = entries_[*found];
    if (entry.id != chunk.id || entry.flags != chunk.flags ||
        !std::ranges::equal(file_.subspan(entry.offset, entry.size), chunk.payload)) {
      return std::nullopt;
    }
    taken_[*found] = true;
    return *found;
  }

 private:
  ByteSpan file_;
  Vector<ChunkEntry> entries_;
  Vector<size_t> byId_;
  Vector<bool> taken_{byId_.get_allocator()};
};

void writeUpdateSteps(BaseChunks& base, std::span<const Chunk> chunks, ByteWriter& out) {
  size_t first = 0, count = 0;
  const auto endRun = [&] {
    if (count == 0) return;
    out.varint(std::exchange(count, 0));
    out.varint(first);
  };
  for (const Chunk& chunk : chunks) {
    const std::optional<size_t> kept = base.take(chunk);
    if (kept != first + count) endRun();
    if (kept) {
      first = *kept - count++;
      continue;
    }
    out.varint(0);
    for (const char letter : chunk.id.type) out.u8(static_cast<uint8_t>(letter));
    out.u8(chunk.flags);
    for (const int32_t part : chunk.id.key) out.signedVarint(part);
    out.varint(chunk.payload.size());
    out.bytes(chunk.payload);
  }
  endRun();
}

Chunk readCarriedChunk(ByteReader& in, Memory* memory) {
  ChunkId id;
  for (char& letter : id.type) letter = static_cast<char>(in.u8());
  const uint8_t flags = in.u8();
  for (int32_t& part : id.key) part = in.signedBounded(INT32_MAX);
  const ByteSpan payload = in.bytes(in.count());
  return {id, flags, Bytes(payload.begin(), payload.end(), memory)};
}

/// Leaves `in` at the first step.
UpdateHeader readUpdateStart(ByteSpan update, ByteReader& in) {
  if (update.empty()) throw FormatError("the update is empty");
  if (!std::equal(update.begin(), update.begin() + std::min(update.size(), kUpdateMagic.size()),
                  kUpdateMagic.begin())) {
    throw FormatError("this is not an Earshot update");
  }
  in.bytes(kUpdateMagic.size());
  const unsigned version = in.u16();
  in.require(version != 0, "its version is 0");
  if (version > kUpdateVersion)
    throw NewerFormatError("the update needs a newer Earshot: its format is version %u", version);
  const uint32_t checksum = in.u32();
  in.require(!kUpdatesAreVerified || checksum == crc32Of(update.last(in.remaining())),
             "its checksum is wrong");
  const UpdateHeader header{in.text(), {in.varint(), in.u64()}, {in.varint(), in.u64()}};
  in.require(header.baseName.size() <= kLongestBaseName, "a name is too long");
  // A chunk's entry in a directory takes at most twice what its step does.
  in.require(header.result.size <= header.base.size + 2 * update.size(), "its result is too large");
  return header;
}

}  // namespace

// FNV-1a, of 64 bits.
FileMark FileMark::of(ByteSpan file) {
  uint64_t hash = 0xCBF29CE484222325;
  for (const uint8_t byte : file) hash = (hash ^ byte) * 0x100000001B3;
  return {file.size(), hash};
}

Bytes makeUpdate(ByteSpan base, std::string_view baseName, ByteSpan changed, Memory* memory) {
  Vector<Chunk> chunks(memory);
  for (const ChunkEntry& entry : readDirectory(changed, changed.size(), memory)) {
    chunks.push_back(chunkOfEntry(changed, entry, memory));
  }
  Bytes body(memory);
  ByteWriter out(body);
  out.text(baseName.substr(0, kLongestBaseName));
  // A stream that was cut lists chunks that it lacks; the result does not.
  for (const FileMark mark : {FileMark::of(base), FileMark::of(writeContainer(chunks, memory))}) {
    out.varint(mark.size);
    out.u64(mark.fingerprint);
  }
  BaseChunks baseChunks(base, memory);
  writeUpdateSteps(baseChunks, chunks, out);

  Bytes update(memory);
  ByteWriter whole(update);
  whole.bytes(kUpdateMagic);
  whole.u16(kUpdateVersion);
  whole.u32(crc32Of(body));
  whole.bytes(body);
  return update;
}

UpdateHeader readUpdateHeader(ByteSpan update) {
  ByteReader in(update, "the update");
  return readUpdateStart(update, in);
}

bool appliesTo(const UpdateHeader& header, ByteSpan file) {
  return !kUpdatesAreVerified || header.base == FileMark::of(file);
}

Bytes applyUpdate(ByteSpan base, ByteSpan update, Memory* memory) {
  ByteReader in(update, "the update");
  const UpdateHeader header = readUpdateStart(update, in);
  const Vector<ChunkEntry> entries = readDirectory(base, base.size(), memory);
  Vector<bool> kept(entries.size(), false, memory);
  Vector<Chunk> chunks(memory);
  while (in.remaining() > 0) {
    const uint32_t count = in.bounded(static_cast<uint32_t>(entries.size()));
    if (count == 0) {
      chunks.push_back(readCarriedChunk(in, memory));
      continue;
    }
    const uint32_t first = in.bounded(static_cast<uint32_t>(entries.size()) - count);
    for (uint32_t index = first; index < first + count; ++index) {
      in.require(!kept[index], "it keeps a chunk twice");
      kept[index] = true;
      chunks.push_back(chunkOfEntry(base, entries[index], memory));
    }
  }
  Bytes result = writeContainer(chunks, memory);
  in.require(!kUpdatesAreVerified || FileMark::of(result) == header.result,
             "it does not give the file that it names");
  return result;
}

}  // namespace earshot
