// Slicing-by-8, after Kounavis and Berry, "Novel Table Lookup-Based Algorithms for High-Performance CRC
// Generation" (2008).
#include "formats/checksum.h"

#include <array>

namespace earshot {
namespace {

constexpr auto kCrcTables = [] {
  std::array<std::array<uint32_t, 256>, 8> tables{};
  for (uint32_t byte = 0; byte < 256; ++byte) {
    uint32_t crc = byte;
    for (auto& table : tables) {
      for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320U);
      table[byte] = crc;
    }
  }
  return tables;
}();

}  // namespace

uint32_t crc32Of(ByteSpan bytes) {
  uint32_t crc = ~0U;
  for (; bytes.size() >= 8; bytes = bytes.subspan(8)) {
    uint32_t next = 0;
    for (int i = 0; i < 4; ++i) {
      next ^= kCrcTables[7 - i][(bytes[i] ^ (crc >> (8 * i))) & 0xFF] ^ kCrcTables[3 - i][bytes[i + 4]];
    }
    crc = next;
  }
  for (const uint8_t byte : bytes) crc = (crc >> 8) ^ kCrcTables[0][(crc ^ byte) & 0xFF];
  return ~crc;
}

}  // namespace earshot
