#pragma once

#include <string>
#include <vector>

#include "baker/tools/plot/field_scale.h"

namespace earshot {

enum class Symbol { kArea, kLine, kDashes, kDot, kRing, kArrow, kLevels };

/// A mark at a point, the same in a plot as in its legend.
void drawMarker(Canvas& canvas, Pixel at, Symbol symbol, Colour colour);

/// Entries that flow into as many rows as they need.
class Legend {
 public:
  /// `scale` is what Symbol::kLevels shows.
  Legend(double width, FieldScale scale) : width_(width), scale_(std::move(scale)) {}

  void add(Symbol symbol, Colour colour, std::string_view label);
  double height() const { return next_.y + kRowHeight; }
  void draw(Canvas& canvas, Pixel topLeft) const;

 private:
  static constexpr double kRowHeight = 30, kLineHeight = 20;

  struct Entry {
    Symbol symbol;
    Colour colour;
    std::vector<std::string> lines;
    Pixel at;
  };

  double width_;
  FieldScale scale_;
  Pixel next_;
  std::vector<Entry> entries_;
};

}  // namespace earshot
