#include "baker/tools/plot/legend.h"

#include <fmt/core.h>

#include "baker/tools/plot/font.h"
#include "baker/tools/plot/heard_field.h"
#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

double widthOfSymbol(Symbol symbol) {
  return symbol == Symbol::kLevels ? 250 : symbol == Symbol::kDot || symbol == Symbol::kRing ? 18 : 24;
}

void drawLevelScale(Canvas& canvas, PixelBox box) {
  const PixelBox bar{box.left + 34, box.top, box.right - 40, box.bottom};
  for (int step = 0; step < static_cast<int>(bar.width()); ++step) {
    const double level = std::lerp(HeardField::kQuietest, HeardField::kLoudest, step / bar.width());
    canvas.fill({bar.left + step, bar.top, bar.left + step + 1, bar.bottom}, HeardField::colourOf(level));
  }
  canvas.outline(bar, 1, theme::kRule);
  const double middle = (box.top + box.bottom) / 2;
  canvas.text({box.left, middle}, fmt::format("−{}", -HeardField::kQuietest), {13, theme::kQuietInk});
  canvas.text({box.right, middle}, fmt::format("{} dB", HeardField::kLoudest),
              {13, theme::kQuietInk, Align::kRight});
}

void drawSymbol(Canvas& canvas, PixelBox box, Symbol symbol, Colour colour) {
  const Pixel left{box.left, (box.top + box.bottom) / 2}, right{box.right, left.y};
  switch (symbol) {
    case Symbol::kArea:
      return canvas.fill(box, colour);
    case Symbol::kLine:
      return canvas.line(left, right, 3.5, colour);
    case Symbol::kDashes:
      return canvas.polyline(std::array{left, right}, 2, colour, 5);
    case Symbol::kArrow:
      return canvas.arrow(left, right, 1.5, colour);
    case Symbol::kLevels:
      return drawLevelScale(canvas, box);
    default:
      return drawMarker(canvas, (left + right) * 0.5, symbol, colour);
  }
}

}  // namespace

void drawMarker(Canvas& canvas, Pixel at, Symbol symbol, Colour colour) {
  canvas.disc(at, 10, theme::kPaper);
  canvas.disc(at, 7.5, colour);
  if (symbol == Symbol::kRing) canvas.disc(at, 4.8, theme::kPaper);
}

void Legend::add(Symbol symbol, Colour colour, std::string label) {
  const double width = widthOfSymbol(symbol) + 8 + widthOfText(label, theme::kLabel.size);
  if (next_.x > 0 && next_.x + width > width_) next_ = {0, next_.y + kRowHeight};
  entries_.push_back({symbol, colour, std::move(label), next_});
  next_.x += std::round(width) + 26;
}

void Legend::draw(Canvas& canvas, Pixel topLeft) const {
  for (const Entry& entry : entries_) {
    const Pixel at = topLeft + entry.at + Pixel{0, kRowHeight / 2};
    const double width = widthOfSymbol(entry.symbol);
    drawSymbol(canvas, {at.x, at.y - 7, at.x + width, at.y + 7}, entry.symbol, entry.colour);
    canvas.text({at.x + width + 8, at.y}, entry.label, theme::kLabel);
  }
}

}  // namespace earshot
