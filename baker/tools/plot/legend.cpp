#include "baker/tools/plot/legend.h"

#include <cmath>

#include "baker/tools/plot/font.h"
#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

constexpr double kGapBeforeLabel = 8;

double widthOfSymbol(Symbol symbol) {
  return symbol == Symbol::kLevels ? 250 : symbol == Symbol::kDot || symbol == Symbol::kRing ? 18 : 24;
}

void drawLevelScale(Canvas& canvas, PixelBox box, const FieldScale& scale) {
  const PixelBox bar{box.left + 14, box.top - 5, box.right - 16, box.bottom - 7};
  for (int step = 0; step < static_cast<int>(bar.width()); ++step) {
    const double value = std::lerp(scale.least, scale.most, step / bar.width());
    canvas.fill({bar.left + step, bar.top, bar.left + step + 1, bar.bottom}, scale.colourOf(value));
  }
  canvas.outline(bar, 1, theme::kRule);
  for (const FieldScale::Tick& tick : scale.ticks) {
    const double x = bar.left + bar.width() * (tick.value - scale.least) / (scale.most - scale.least);
    canvas.line({x, bar.bottom}, {x, bar.bottom + 3}, 1, theme::kQuietInk);
    canvas.text({x, bar.bottom + 11}, tick.label, theme::kTick);
  }
}

void drawSymbol(Canvas& canvas, PixelBox box, Symbol symbol, Colour colour, const FieldScale& scale) {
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
      return drawLevelScale(canvas, box, scale);
    default:
      return drawMarker(canvas, (left + right) * 0.5, symbol, colour);
  }
}

std::vector<std::string> brokenAtSpaces(std::string_view label, double width) {
  std::vector<std::string> lines;
  while (!label.empty()) {
    std::string_view line = label;
    while (widthOfText(line, theme::kLabel.size) > width && line.rfind(' ') != std::string_view::npos)
      line = line.substr(0, line.rfind(' '));
    lines.emplace_back(line);
    label.remove_prefix(std::min(line.size() + 1, label.size()));
  }
  return lines;
}

}  // namespace

void drawMarker(Canvas& canvas, Pixel at, Symbol symbol, Colour colour) {
  canvas.disc(at, 10, theme::kPaper);
  canvas.disc(at, 7.5, colour);
  if (symbol == Symbol::kRing) canvas.disc(at, 4.8, theme::kPaper);
}

void Legend::add(Symbol symbol, Colour colour, std::string_view label) {
  const double indent = widthOfSymbol(symbol) + kGapBeforeLabel;
  const double width = indent + widthOfText(label, theme::kLabel.size);
  if (next_.x > 0 && next_.x + width > width_) next_ = {0, next_.y + kRowHeight};
  entries_.push_back({symbol, colour, brokenAtSpaces(label, width_ - indent), next_});
  // A label of several lines is wider than a row, so it has its rows to itself.
  for (size_t line = 1; line < entries_.back().lines.size(); ++line) next_.y += kLineHeight;
  next_.x += std::round(width) + 26;
}

void Legend::draw(Canvas& canvas, Pixel topLeft) const {
  for (const Entry& entry : entries_) {
    const Pixel at = topLeft + entry.at + Pixel{0, kRowHeight / 2};
    const double width = widthOfSymbol(entry.symbol);
    drawSymbol(canvas, {at.x, at.y - 7, at.x + width, at.y + 7}, entry.symbol, entry.colour, scale_);
    for (size_t line = 0; line < entry.lines.size(); ++line)
      canvas.text({at.x + width + kGapBeforeLabel, at.y + line * kLineHeight}, entry.lines[line],
                  theme::kLabel);
  }
}

}  // namespace earshot
