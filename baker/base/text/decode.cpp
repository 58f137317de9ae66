#include "baker/base/text/decode.h"

#include <algorithm>
#include <cstring>

#include "baker/base/support/user_error.h"
#include "baker/base/text/encodings.h"
#include "baker/base/text/scanning.h"
#include "baker/base/text/unicode.h"

namespace earshot {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

struct TextEncoding {
  bool isBigEndian;
  std::string_view mark;
  /// Where two ASCII characters have zero bytes, which shows the encoding of a file with no mark.
  std::string_view zeros;
  size_t unit;
};

constexpr TextEncoding kWideEncodings[] = {{false, "\xFF\xFE\0\0"sv, "x000x000", 4},
                                           {true, "\0\0\xFE\xFF"sv, "000x000x", 4},
                                           {false, "\xFF\xFE", "x0x0", 2},
                                           {true, "\xFE\xFF", "0x0x", 2}};

bool startsAs(std::string_view bytes, const TextEncoding& encoding) {
  std::string zeros(bytes.substr(0, encoding.zeros.size()));
  for (char& byte : zeros) byte = byte ? 'x' : '0';
  return bytes.starts_with(encoding.mark) || zeros == encoding.zeros;
}

bool isAscii(std::string_view bytes) {
  uint64_t all = 0;
  for (; bytes.size() >= sizeof all; bytes.remove_prefix(sizeof all)) all |= valueAt<uint64_t>(bytes, 0);
  for (const char byte : bytes) all |= static_cast<uint8_t>(byte);
  return (all & 0x8080808080808080) == 0;
}

/// Line by line, as a comment that another editor added must not garble the names.
std::string linesToUtf8(std::string_view bytes) {
  if (isAscii(bytes)) return std::string(bytes);
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const auto end = std::ranges::find_if(bytes, [](char byte) { return byte == '\n' || byte == '\r'; });
    const std::string_view line = bytes.substr(0, end - bytes.begin() + 1);
    bytes.remove_prefix(line.size());
    if (isUtf8(line)) {
      text += line;
    } else {
      text += toUtf8(std::string(line.substr(line.starts_with(kUtf8Mark) ? kUtf8Mark.size() : 0)));
    }
  }
  return text;
}

/// Byte order marks turn up in the middle of files that were joined, too.
void eraseMarks(std::string& text) {
  size_t kept = text.find(kUtf8Mark);
  if (kept == std::string::npos) return;
  for (size_t i = kept; i < text.size(); ++i) {
    if (text[i] == kUtf8Mark[0] && text.compare(i, 3, kUtf8Mark) == 0) {
      i += 2;
    } else {
      text[kept++] = text[i];
    }
  }
  text.resize(kept);
}

void unifyLineEnds(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t i = kept; i < text.size(); ++i) {
    if (text[i] == '\r' && text.compare(i + 1, 2, "\r\n") == 0) continue;
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

std::string decodeCharacters(std::string_view bytes) {
  for (const TextEncoding& encoding : kWideEncodings) {
    if (startsAs(bytes, encoding)) return fromWideText(bytes, encoding.unit, encoding.isBigEndian);
  }
  return linesToUtf8(bytes);
}

/// Western words have an accent here and there; in Cyrillic, Greek or Asian code pages, every byte is high.
void refuseOtherCodePages(const std::filesystem::path& file, std::string_view bytes) {
  // Western words have few accented letters in a row; a word in another alphabet has nothing else.
  constexpr int kLongestWesternRun = 3;
  if (std::ranges::any_of(kWideEncodings, [&](const TextEncoding& wide) { return startsAs(bytes, wide); }))
    return;
  for (int number = 1; !bytes.empty(); ++number) {
    const std::string_view line = takeLine(bytes), code = line.substr(0, line.find('#'));
    int run = 0;
    const auto endsLongRun = [&](char byte) {
      run = static_cast<uint8_t>(byte) >= 0x80 ? run + 1 : 0;
      return run > kLongestWesternRun;
    };
    if (std::ranges::none_of(code, endsLongRun) || isUtf8(code)) continue;
    throw UserError(file, "line " + std::to_string(number) +
                              " is neither UTF-8 nor Western European text, so its names would be garbled. "
                              "Save the file as UTF-8.");
  }
}

}  // namespace

std::string toUtf8(std::string bytes) {
  if (isUtf8(bytes)) return bytes;
  return fromWindows1252(bytes);
}

std::string decodeText(std::string_view bytes) {
  std::string text = decodeCharacters(bytes);
  eraseMarks(text);
  unifyLineEnds(text);
  // DOS's end-of-file mark, and padding.
  text.erase(text.find_last_not_of("\x1A\0"sv) + 1);
  return text;
}

bool needsNoDecoding(std::string_view bytes) {
  const auto holds = [&](char byte) { return bytes.find(byte) != std::string_view::npos; };
  return isAscii(bytes) && !holds('\0') && !holds('\r') && !holds('\x1A');
}

void refuseLfsPointer(const std::filesystem::path& file, std::string_view bytes) {
  if (bytes.starts_with("version https://git-lfs.") || bytes.starts_with("version https://hawser.")) {
    throw UserError(file, "is a Git LFS pointer, not the file itself. Fetch it with `git lfs pull`.");
  }
}

std::string readTextFile(const std::filesystem::path& file, TextUse use, const InputFiles& files) {
  const Bytes content = files.read(file);
  const std::string_view bytes(reinterpret_cast<const char*>(content.data()), content.size());
  refuseLfsPointer(file, bytes);
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw UserError(file, "is a workbook, a document or an archive, not text. Save it as CSV or plain text.");
  }
  if (bytes.starts_with("\x1F\x8B")) throw UserError(file, "is compressed. Unpack it with gunzip.");
  if (bytes.starts_with("{\\rtf")) throw UserError(file, "is rich text. Save it as plain text.");
  std::string text = decodeText(bytes);
  if (text.find('\0') != std::string::npos) throw UserError(file, "is not a text file");
  if (use == TextUse::kNames) refuseOtherCodePages(file, bytes);
  return text;
}

}  // namespace earshot
