#include "baker/tools/plot/font.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include <stb_truetype.h>

#ifdef _WIN32
#define EARSHOT_INTO_CONSTANTS ".section .rdata,\"dr\"\n"
#define EARSHOT_BACK_TO_CODE ".text"
#else
#define EARSHOT_INTO_CONSTANTS ".pushsection .rodata\n"
#define EARSHOT_BACK_TO_CODE ".popsection"
#endif

asm(EARSHOT_INTO_CONSTANTS "earshotFont: .incbin \"" EARSHOT_FONT
                           "\"\n"
                           "earshotBoldFont: .incbin \"" EARSHOT_BOLD_FONT "\"\n" EARSHOT_BACK_TO_CODE);
extern "C" const unsigned char earshotFont[], earshotBoldFont[];

namespace earshot {
namespace {

std::vector<int> codePointsOf(std::string_view text) {
  std::vector<int> points;
  for (const unsigned char byte : text) {
    const int ones = std::countl_one(byte);
    if (ones == 1 && !points.empty()) {
      points.back() = (points.back() << 6 | (byte & 0x3F)) & 0x1FFFFF;
    } else {
      points.push_back(byte & (0x7F >> ones));
    }
  }
  return points;
}

struct SetLine {
  SetLine(std::string_view text, double size, bool bold) : letters(codePointsOf(text)) {
    stbtt_InitFont(&font, bold ? earshotBoldFont : earshotFont, 0);
    scale = stbtt_ScaleForMappingEmToPixels(&font, static_cast<float>(size));
    for (size_t i = 0; i < letters.size(); ++i) {
      int advance = 0;
      stbtt_GetCodepointHMetrics(&font, letters[i], &advance, nullptr);
      if (i + 1 < letters.size()) advance += stbtt_GetCodepointKernAdvance(&font, letters[i], letters[i + 1]);
      starts.push_back(width);
      width += advance * scale;
    }
  }

  stbtt_fontinfo font{};
  std::vector<int> letters;
  std::vector<float> starts;
  float scale = 0, width = 0;
};

}  // namespace

TextMask renderText(std::string_view text, double size, bool bold) {
  const SetLine line(text, size, bold);
  const int baseline = static_cast<int>(size) + TextMask::kBorder;
  TextMask mask{static_cast<int>(line.width) + 2 * TextMask::kBorder,
                static_cast<int>(1.3 * size) + 2 * TextMask::kBorder,
                baseline - static_cast<int>(std::lround(0.365 * size))};
  mask.coverage.resize(static_cast<size_t>(mask.width) * mask.height);
  for (size_t i = 0; i < line.letters.size(); ++i) {
    const int whole = static_cast<int>(line.starts[i]);
    int width = 0, height = 0, left = 0, top = 0;
    unsigned char* glyph =
        stbtt_GetCodepointBitmapSubpixel(&line.font, line.scale, line.scale, line.starts[i] - whole, 0,
                                         line.letters[i], &width, &height, &left, &top);
    for (int pixel = 0; glyph && pixel < width * height; ++pixel) {
      const int x = TextMask::kBorder + whole + left + pixel % width, y = baseline + top + pixel / width;
      if (x < 0 || x >= mask.width || y < 0 || y >= mask.height) continue;
      uint8_t& covered = mask.coverage[y * mask.width + x];
      covered = std::min(covered + glyph[pixel], 255);
    }
    stbtt_FreeBitmap(glyph, nullptr);
  }
  return mask;
}

double widthOfText(std::string_view text, double size, bool bold) { return SetLine(text, size, bold).width; }

}  // namespace earshot
