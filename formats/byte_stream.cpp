#include "formats/byte_stream.h"

#include <bit>
#include <cmath>

#include "formats/format_error.h"

namespace earshot {

void ByteWriter::fixed(uint64_t value, int size) {
  for (int i = 0; i < size; ++i) u8(static_cast<uint8_t>(value >> (8 * i)));
}

void ByteWriter::f32(float value) { u32(std::bit_cast<uint32_t>(value)); }

void ByteWriter::f64(double value) { u64(std::bit_cast<uint64_t>(value)); }

void ByteWriter::varint(uint64_t value) {
  for (; value >= 0x80; value >>= 7) u8(static_cast<uint8_t>(value | 0x80));
  u8(static_cast<uint8_t>(value));
}

void ByteWriter::signedVarint(int64_t value) {
  varint((static_cast<uint64_t>(value) << 1) ^ static_cast<uint64_t>(value >> 63));
}

void ByteWriter::text(std::string_view value) {
  varint(value.size());
  out_.insert(out_.end(), value.begin(), value.end());
}

void ByteReader::require(bool holds, const char* fault) const {
  if (!holds) throw FormatError("%s is damaged: %s", subject_, fault);
}

ByteSpan ByteReader::bytes(size_t size) {
  require(size <= in_.size(), "it ends early");
  const ByteSpan taken = in_.first(size);
  in_ = in_.subspan(size);
  return taken;
}

uint64_t ByteReader::fixed(int size) {
  const ByteSpan taken = bytes(size);
  uint64_t value = 0;
  for (int i = 0; i < size; ++i) value |= uint64_t{taken[i]} << (8 * i);
  return value;
}

float ByteReader::f32() {
  const auto value = std::bit_cast<float>(u32());
  require(std::isfinite(value), "a number is not finite");
  return value;
}

double ByteReader::f64() {
  const auto value = std::bit_cast<double>(u64());
  require(std::isfinite(value), "a number is not finite");
  return value;
}

uint64_t ByteReader::varint() {
  uint64_t value = 0;
  for (int shift = 0;; shift += 7) {
    require(shift < 64, "a number is too long");
    const uint8_t byte = u8();
    value |= uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return value;
  }
}

uint32_t ByteReader::bounded(uint32_t most) {
  const uint64_t value = varint();
  require(value <= most, "a number is out of range");
  return static_cast<uint32_t>(value);
}

int64_t ByteReader::signedVarint() {
  const uint64_t coded = varint();
  return static_cast<int64_t>(coded >> 1) ^ -static_cast<int64_t>(coded & 1);
}

int32_t ByteReader::signedBounded(int32_t most) {
  const int64_t value = signedVarint();
  require(value >= -most && value <= most, "a number is out of range");
  return static_cast<int32_t>(value);
}

size_t ByteReader::count(size_t bytesEach) {
  const uint64_t value = varint();
  require(value <= remaining() / bytesEach, "it counts more items than it holds");
  return static_cast<size_t>(value);
}

std::string_view ByteReader::text() {
  const ByteSpan taken = bytes(count());
  return {reinterpret_cast<const char*>(taken.data()), taken.size()};
}

}  // namespace earshot
