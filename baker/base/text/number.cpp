#include "baker/base/text/number.h"

#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>
#include <string>

#include "baker/base/text/names.h"

namespace earshot {
namespace {

size_t leadingDigits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

std::string withoutGrouping(std::string_view text, char decimalMark) {
  const size_t first = leadingDigits(text);
  if (first == 0 || first > 3 || text[0] == '0') return std::string(text);
  const std::string_view separators[] = {
      decimalMark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2019"};
  std::string digits(text.substr(0, first));
  text.remove_prefix(first);
  for (const std::string_view separator : separators) {
    while (text.starts_with(separator) && leadingDigits(text.substr(separator.size())) == 3) {
      digits += text.substr(separator.size(), 3);
      text.remove_prefix(separator.size() + 3);
    }
  }
  return digits.append(text);
}

/// All of `text`, with a point and no sign.
std::optional<double> parsePlainNumber(const std::string& text) {
  if (text.empty() || text[0] == '-' || text[0] == '+') return std::nullopt;
  double value = 0;
#ifdef __cpp_lib_to_chars
  const char* end = text.data() + text.size();
  const auto [stop, fault] = std::from_chars(text.data(), end, value);
  if (fault != std::errc() || stop != end) return std::nullopt;
#else
  if (text.find_first_not_of("0123456789.eE+-") != std::string::npos) return std::nullopt;
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  if (!(stream >> value) || !stream.eof()) return std::nullopt;
#endif
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<double> parseNumber(std::string_view text, char decimalMark) {
  text = trimmed(text);
  double sign = 1;
  for (const std::string_view mark : {"+", "-", "\u2212", "\u2013"}) {
    if (!text.starts_with(mark)) continue;
    sign = mark == "+" ? 1 : -1;
    text.remove_prefix(mark.size());
    break;
  }
  std::string plain = withoutGrouping(text, decimalMark);
  for (char& c : plain) {
    if (c == '.' || c == ',') c = c == decimalMark ? '.' : ',';
  }
  const std::optional<double> value = parsePlainNumber(plain);
  return value ? std::optional(sign * *value) : std::nullopt;
}

}  // namespace earshot
