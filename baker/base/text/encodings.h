// Into UTF-8. What is no character in the encoding becomes U+FFFD.
#pragma once

#include <string>
#include <string_view>

namespace earshot {

std::string fromWindows1252(std::string_view bytes);

/// UTF-16 if `unit` is 2 bytes, and UTF-32 if it is 4. A last character that is cut short is dropped.
std::string fromWideText(std::string_view bytes, size_t unit, bool isBigEndian);

}  // namespace earshot
