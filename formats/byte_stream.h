#pragma once

#include <string_view>

#include "formats/memory.h"

namespace earshot {

/// Appends little-endian values to a buffer.
class ByteWriter {
 public:
  explicit ByteWriter(Bytes& out) : out_(out) {}

  void u8(uint8_t value) { out_.push_back(value); }
  void u16(uint16_t value) { fixed(value, 2); }
  void u32(uint32_t value) { fixed(value, 4); }
  void u64(uint64_t value) { fixed(value, 8); }
  void f32(float value);
  void f64(double value);
  /// LEB128.
  void varint(uint64_t value);
  /// Zigzag, then LEB128.
  void signedVarint(int64_t value);
  void bytes(ByteSpan value) { out_.insert(out_.end(), value.begin(), value.end()); }
  /// A varint length, then UTF-8.
  void text(std::string_view value);

 private:
  void fixed(uint64_t value, int size);

  Bytes& out_;
};

/// Reads what ByteWriter wrote. Throws FormatError, naming `subject`, rather than read past the end.
class ByteReader {
 public:
  ByteReader(ByteSpan in, const char* subject) : in_(in), subject_(subject) {}

  uint8_t u8() { return bytes(1)[0]; }
  uint16_t u16() { return static_cast<uint16_t>(fixed(2)); }
  uint32_t u32() { return static_cast<uint32_t>(fixed(4)); }
  uint64_t u64() { return fixed(8); }
  /// Floats must be finite.
  float f32();
  double f64();
  uint64_t varint();
  /// A varint of at most `most`.
  uint32_t bounded(uint32_t most);
  int64_t signedVarint();
  /// A signed varint within ±`most`.
  int32_t signedBounded(int32_t most);
  /// A count of items that take at least `bytesEach`, so that a false count cannot claim memory.
  size_t count(size_t bytesEach = 1);
  ByteSpan bytes(size_t size);
  std::string_view text();
  ByteSpan rest() { return bytes(in_.size()); }

  size_t remaining() const { return in_.size(); }
  /// Throws "<subject> is damaged: <fault>" unless `holds`.
  void require(bool holds, const char* fault) const;

 private:
  uint64_t fixed(int size);

  ByteSpan in_;
  const char* subject_;
};

}  // namespace earshot
