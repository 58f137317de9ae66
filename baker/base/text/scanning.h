#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

namespace earshot {

/// Takes the first line off `text`, and returns it without its "\n".
inline std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// Takes the first word off `text`; empty if there is none.
inline std::string_view takeWord(std::string_view& text) {
  size_t start = 0;
  while (start < text.size() && static_cast<unsigned char>(text[start]) <= ' ') ++start;
  size_t end = start;
  while (end < text.size() && static_cast<unsigned char>(text[end]) > ' ') ++end;
  const std::string_view word(text.data() + start, end - start);
  text.remove_prefix(end);
  return word;
}

/// The number that all of `word` spells.
template <class T>
std::optional<T> wordAs(std::string_view word) {
  T value{};
  const auto [stop, fault] = std::from_chars(word.begin() + word.starts_with('+'), word.end(), value);
  if (fault != std::errc() || stop != word.end()) return std::nullopt;
  return value;
}

/// Takes a word such as "-12.345" off `text`, in one pass. False, with nothing taken, for any other word.
inline bool takePlainDecimal(std::string_view& text, double& value) {
  // Up to 15 digits and their power of ten are exact, so the quotient is rounded as from_chars would round
  // it.
  static constexpr double kPowersOfTen[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                            1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const char* at = text.begin();
  while (at != text.end() && *at == ' ') ++at;
  const bool isNegative = at != text.end() && *at == '-';
  at += isNegative;
  uint64_t digits = 0;
  const auto takeDigits = [&] {
    const char* start = at;
    for (; at != text.end() && *at >= '0' && *at <= '9'; ++at) digits = 10 * digits + (*at - '0');
    return at - start;
  };
  const ptrdiff_t whole = takeDigits();
  at += at != text.end() && *at == '.';
  const ptrdiff_t decimals = takeDigits();
  if (whole == 0 || whole + decimals >= std::ssize(kPowersOfTen) || (at != text.end() && *at != ' '))
    return false;
  value = static_cast<double>(digits) / kPowersOfTen[decimals] * (isNegative ? -1 : 1);
  text.remove_prefix(static_cast<size_t>(at - text.begin()));
  return true;
}

/// The little-endian value at `offset`, which the caller has checked.
template <class T>
T valueAt(std::string_view bytes, size_t offset) {
  T value;
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

}  // namespace earshot
