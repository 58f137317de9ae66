#include "baker/level/tiles/quick_pack.h"

#include <array>
#include <cstring>

#include "formats/byte_stream.h"

namespace earshot {
namespace {

/// A slice of a brick is eight bytes, and shorter repeats save next to nothing.
constexpr size_t kShortestRepeat = sizeof(uint64_t);
constexpr int kRepeatTableBits = 12;

uint64_t wordAt(ByteSpan bytes, size_t at) {
  uint64_t word = 0;
  std::memcpy(&word, bytes.data() + at, sizeof word);
  return word;
}

/// Knuth's multiplicative hash.
size_t repeatSlotOf(uint64_t word) {
  return static_cast<size_t>((word * 0x9E3779B97F4A7C15) >> (64 - kRepeatTableBits));
}

size_t repeatLength(ByteSpan bytes, size_t earlier, size_t at) {
  size_t length = 0;
  while (at + length + sizeof(uint64_t) <= bytes.size() &&
         wordAt(bytes, earlier + length) == wordAt(bytes, at + length)) {
    length += sizeof(uint64_t);
  }
  while (at + length < bytes.size() && bytes[earlier + length] == bytes[at + length]) ++length;
  return length;
}

}  // namespace

// The size, then by turns: a count of fresh bytes and those bytes; how far back a repeat starts and its
// length.
Bytes quickPack(ByteSpan plain) {
  Bytes packed;
  packed.reserve(plain.size() / 4 + 16);
  ByteWriter out(packed);
  out.varint(plain.size());
  std::array<uint32_t, 1 << kRepeatTableBits> lastSeen{};
  size_t written = 0;
  const auto writeFreshUpTo = [&](size_t end) {
    out.varint(end - written);
    out.bytes(plain.subspan(written, end - written));
  };
  for (size_t at = 1; at + kShortestRepeat <= plain.size();) {
    uint32_t& slot = lastSeen[repeatSlotOf(wordAt(plain, at))];
    const size_t earlier = slot;
    slot = static_cast<uint32_t>(at);
    if (wordAt(plain, earlier) != wordAt(plain, at)) {
      ++at;
      continue;
    }
    const size_t length = repeatLength(plain, earlier, at);
    writeFreshUpTo(at);
    out.varint(at - earlier);
    out.varint(length);
    written = at += length;
  }
  writeFreshUpTo(plain.size());
  return {packed.begin(), packed.end()};
}

Bytes quickUnpack(ByteSpan packed) {
  ByteReader in(packed, "a packed column");
  Bytes plain(static_cast<size_t>(in.varint()));
  for (size_t at = 0;;) {
    const ByteSpan fresh = in.bytes(in.count());
    in.require(fresh.size() <= plain.size() - at, "it is longer than it says");
    if (!fresh.empty()) std::memcpy(&plain[at], fresh.data(), fresh.size());
    at += fresh.size();
    if (in.remaining() == 0) {
      in.require(at == plain.size(), "it is shorter than it says");
      return plain;
    }
    const uint64_t back = in.varint(), length = in.varint();
    in.require(back > 0 && back <= at && length <= plain.size() - at, "a repeat lies outside it");
    // A repeat may overlap itself; what has been copied so far then doubles with each turn.
    const size_t from = at - static_cast<size_t>(back), end = at + static_cast<size_t>(length);
    while (at < end) {
      const size_t count = std::min(at - from, end - at);
      std::memcpy(&plain[at], &plain[from], count);
      at += count;
    }
  }
}

}  // namespace earshot
