// All narrow text in the command is UTF-8, and path::string() gives that. But GCC 12 reads a narrow path with
// mbrtowc(), which on Windows knows only the old code pages. So the linker sends its calls here.
#include <bit>
#include <cstdint>
#include <cwchar>

/// A character of four bytes is two wide ones. The first takes three of the bytes, and leaves the rest of
/// their bits in `state`. A byte that starts no character stands for itself.
extern "C" size_t __wrap_mbrtowc(wchar_t* wide, const char* bytes, size_t count, mbstate_t* state) {
  if (!bytes || count == 0) return static_cast<size_t>(-2);
  const auto lead = static_cast<uint8_t>(bytes[0]);
  size_t length = std::countl_one(lead);
  bool isSound = length >= 2 && length <= 4 && length <= count;
  for (size_t i = 1; isSound && i < length; ++i) isSound = (bytes[i] & 0xC0) == 0x80;

  uint32_t value = lead;
  if (state && *state != 0) {
    value = static_cast<uint32_t>(*state) | (lead & 0x3F);
    *state = 0;
    length = 1;
  } else if (!isSound || (length == 4 && !state)) {
    length = 1;
  } else {
    value &= 0x7F >> length;
    for (size_t i = 1; i < length; ++i) value = value << 6 | (bytes[i] & 0x3F);
    if (length == 4) {
      *state = static_cast<mbstate_t>(0xDC00 | (value & 0x3C0));
      value = 0xD800 + ((value - 0x10000) >> 10);
      length = 3;
    }
  }
  if (wide) *wide = static_cast<wchar_t>(value);
  return value == 0 ? 0 : length;
}
