#pragma once

#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>

namespace earshot {

/// "a%20b" gives "a b". A percent sign that begins no escape stays.
inline std::string withoutPercentEscapes(std::string_view uri) {
  std::string plain;
  for (size_t i = 0; i < uri.size(); ++i) {
    uint8_t code = 0;
    const char* digits = uri.data() + i + 1;
    const bool isEscape = uri[i] == '%' && i + 2 < uri.size() &&
                          std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    plain += isEscape ? static_cast<char>(code) : uri[i];
    if (isEscape) i += 2;
  }
  return plain;
}

}  // namespace earshot
