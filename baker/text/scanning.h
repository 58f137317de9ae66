#pragma once

#include <algorithm>
#include <charconv>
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
  const char* start = text.begin();
  while (start != text.end() && static_cast<unsigned char>(*start) <= ' ') ++start;
  const char* end = start;
  while (end != text.end() && static_cast<unsigned char>(*end) > ' ') ++end;
  text = {end, text.end()};
  return {start, end};
}

/// The number that all of `word` spells.
template <class T>
std::optional<T> wordAs(std::string_view word) {
  T value{};
  const auto [stop, fault] = std::from_chars(word.begin() + word.starts_with('+'), word.end(), value);
  if (fault != std::errc() || stop != word.end()) return std::nullopt;
  return value;
}

/// The little-endian value at `offset`, which the caller has checked.
template <class T>
T valueAt(std::string_view bytes, size_t offset) {
  T value;
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

}  // namespace earshot
