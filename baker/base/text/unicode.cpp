#include "baker/base/text/unicode.h"

#include <bit>
#include <cstdint>

namespace earshot {
namespace {

/// Beyond Unicode. A byte that starts no character is added to it.
constexpr char32_t kStrayByte = 0x110000;

/// Takes the first character off `text`, which is not empty.
char32_t takeCharacter(std::string_view& text) {
  const auto lead = static_cast<uint8_t>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const size_t more = std::countl_one(lead) - 1;
  if (more < 1 || more > 3 || more > text.size()) return kStrayByte + lead;
  char32_t character = lead & (0x3F >> more);
  for (const char byte : text.substr(0, more)) {
    if ((byte & 0xC0) != 0x80) return kStrayByte + lead;
    character = character << 6 | (byte & 0x3F);
  }
  constexpr char32_t kLeastOfLength[] = {0, 0x80, 0x800, 0x10000};
  const bool isSurrogate = character >= 0xD800 && character <= 0xDFFF;
  if (character < kLeastOfLength[more] || character >= kStrayByte || isSurrogate) return kStrayByte + lead;
  text.remove_prefix(more);
  return character;
}

/// Capitals from `first` to `last`. Where the small letter follows its capital, every second one is meant.
struct CapitalRun {
  char32_t first, last, firstSmall;
};

// clang-format off
constexpr CapitalRun kCapitalRuns[] = {
    // Latin. Turkish pairs I and i differently, so its four are one letter here.
    {'A', 'Z', 'a'}, {0xC0, 0xD6, 0xE0}, {0xD8, 0xDE, 0xF8}, {0x100, 0x12E, 0x101}, {0x130, 0x130, 'i'},
    {0x131, 0x131, 'i'}, {0x132, 0x136, 0x133}, {0x139, 0x147, 0x13A}, {0x14A, 0x176, 0x14B}, {0x178, 0x178, 0xFF},
    {0x179, 0x17D, 0x17A}, {0x18F, 0x18F, 0x259}, {0x1A0, 0x1A4, 0x1A1}, {0x1AF, 0x1AF, 0x1B0},
    {0x1CD, 0x1DB, 0x1CE}, {0x1DE, 0x1EE, 0x1DF}, {0x1F8, 0x21E, 0x1F9}, {0x222, 0x232, 0x223},
    {0x1E00, 0x1E94, 0x1E01}, {0x1E9E, 0x1E9E, 0xDF}, {0x1EA0, 0x1EFE, 0x1EA1}, {0xFF21, 0xFF3A, 0xFF41},
    // Greek, with its final sigma.
    {0x386, 0x386, 0x3AC}, {0x388, 0x38A, 0x3AD}, {0x38C, 0x38C, 0x3CC}, {0x38E, 0x38F, 0x3CD},
    {0x391, 0x3A1, 0x3B1}, {0x3A3, 0x3AB, 0x3C3}, {0x3C2, 0x3C2, 0x3C3},
    // Cyrillic.
    {0x400, 0x40F, 0x450}, {0x410, 0x42F, 0x430}, {0x460, 0x480, 0x461}, {0x48A, 0x4BE, 0x48B},
    {0x4C0, 0x4C0, 0x4CF}, {0x4C1, 0x4CD, 0x4C2}, {0x4D0, 0x52E, 0x4D1},
    // Armenian and Georgian.
    {0x531, 0x556, 0x561}, {0x1C90, 0x1CBA, 0x10D0}};
// clang-format on

char32_t smallLetterOf(char32_t character) {
  for (const CapitalRun& run : kCapitalRuns) {
    if (character < run.first || character > run.last) continue;
    const char32_t place = character - run.first;
    return run.firstSmall == run.first + 1 && place % 2 == 1 ? character : run.firstSmall + place;
  }
  return character;
}

}  // namespace

bool isUtf8(std::string_view bytes) {
  while (!bytes.empty()) {
    if (takeCharacter(bytes) >= kStrayByte) return false;
  }
  return true;
}

std::u32string foldedCharacters(std::string_view text) {
  std::u32string folded;
  while (!text.empty()) folded += smallLetterOf(takeCharacter(text));
  return folded;
}

}  // namespace earshot
