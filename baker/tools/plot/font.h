#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace earshot {

/// A line of text as coverage from 0 to 255, with `kBorder` clear pixels all round.
struct TextMask {
  static constexpr int kBorder = 4;

  int width = 0, height = 0;
  int middle = 0;  ///< The row halfway up a capital letter.
  std::vector<uint8_t> coverage;
};

/// `text` is UTF-8; `size` is the height of the em in pixels.
TextMask renderText(std::string_view text, double size, bool bold);

double widthOfText(std::string_view text, double size, bool bold = false);

}  // namespace earshot
