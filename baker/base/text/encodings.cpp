#include "baker/base/text/encodings.h"

#include <cstdint>

namespace earshot {
namespace {

constexpr char32_t kNoCharacter = 0xFFFD;

/// Bytes 0x80 to 0x9F. All others stand for the character of their own number.
constexpr char16_t kWindows1252[] = {0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                     0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD,
                                     0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                     0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

bool isHighSurrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
bool isLowSurrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }

void appendAsUtf8(char32_t character, std::string& text) {
  if (character > 0x10FFFF || isHighSurrogate(character) || isLowSurrogate(character))
    character = kNoCharacter;
  const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  constexpr char32_t kLeads[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLeads[more] | character >> (6 * more));
  for (int left = more - 1; left >= 0; --left)
    text += static_cast<char>(0x80 | (character >> (6 * left) & 0x3F));
}

}  // namespace

std::string fromWindows1252(std::string_view bytes) {
  std::string text;
  for (const uint8_t byte : bytes)
    appendAsUtf8(byte >= 0x80 && byte < 0xA0 ? kWindows1252[byte - 0x80] : byte, text);
  return text;
}

std::string fromWideText(std::string_view bytes, size_t unit, bool isBigEndian) {
  const size_t count = bytes.size() / unit;
  const auto unitAt = [&](size_t index) {
    char32_t value = 0;
    for (size_t i = 0; i < unit; ++i)
      value = value << 8 | static_cast<uint8_t>(bytes[index * unit + (isBigEndian ? i : unit - 1 - i)]);
    return value;
  };
  std::string text;
  text.reserve(count);
  for (size_t index = 0; index < count; ++index) {
    char32_t character = unitAt(index);
    if (unit == 2 && isHighSurrogate(character)) {
      if (index + 1 == count) break;
      if (isLowSurrogate(unitAt(index + 1)))
        character = 0x10000 + ((character - 0xD800) << 10) + (unitAt(++index) - 0xDC00);
    }
    appendAsUtf8(character, text);
  }
  return text;
}

}  // namespace earshot
