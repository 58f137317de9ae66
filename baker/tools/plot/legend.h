#pragma once

#include <string>
#include <vector>

#include "baker/tools/plot/canvas.h"

namespace earshot {

enum class Symbol { kArea, kLine, kDashes, kDot, kRing, kArrow, kLevels };

/// A mark at a point, the same in a plot as in its legend.
void drawMarker(Canvas& canvas, Pixel at, Symbol symbol, Colour colour);

/// Entries that flow into as many rows as they need.
class Legend {
 public:
  explicit Legend(double width) : width_(width) {}

  void add(Symbol symbol, Colour colour, std::string label);
  double height() const { return next_.y + kRowHeight; }
  void draw(Canvas& canvas, Pixel topLeft) const;

 private:
  static constexpr double kRowHeight = 30;

  struct Entry {
    Symbol symbol;
    Colour colour;
    std::string label;
    Pixel at;
  };

  double width_;
  Pixel next_;
  std::vector<Entry> entries_;
};

}  // namespace earshot
