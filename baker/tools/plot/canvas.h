// An anti-aliased drawing surface. Positions are pixels from the top left corner.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "formats/memory.h"

namespace earshot {

struct Colour {
  float red = 0, green = 0, blue = 0, alpha = 1;

  /// From 0xRRGGBB.
  static constexpr Colour hex(uint32_t rgb) {
    return {(rgb >> 16) / 255.0F, (rgb >> 8 & 255) / 255.0F, (rgb & 255) / 255.0F};
  }
  constexpr Colour faded(double share) const { return {red, green, blue, static_cast<float>(alpha * share)}; }
};

/// `share` of the way from `a` to `b`.
Colour blend(Colour a, Colour b, double share);

struct Pixel {
  double x = 0, y = 0;

  friend constexpr Pixel operator+(Pixel a, Pixel b) { return {a.x + b.x, a.y + b.y}; }
  friend constexpr Pixel operator-(Pixel a, Pixel b) { return {a.x - b.x, a.y - b.y}; }
  friend constexpr Pixel operator*(Pixel a, double scale) { return {a.x * scale, a.y * scale}; }
};

struct PixelBox {
  double left = 0, top = 0, right = 0, bottom = 0;

  double width() const { return right - left; }
  double height() const { return bottom - top; }
  PixelBox grown(double by) const { return {left - by, top - by, right + by, bottom + by}; }
  bool holds(Pixel at) const { return at.x >= left && at.x <= right && at.y >= top && at.y <= bottom; }
};

enum class Align { kLeft, kCentre, kRight };

struct TextStyle {
  double size = 16;
  Colour colour;
  Align align = Align::kLeft;
  bool bold = false;
  Colour halo{0, 0, 0, 0};
};

class Canvas {
 public:
  Canvas(int width, int height, Colour background);

  /// Later drawing stays within `box`.
  void clip(PixelBox box);
  void unclip() { clip({0, 0, static_cast<double>(width_), static_cast<double>(height_)}); }

  void paint(int x, int y, Colour colour);
  void fill(PixelBox box, Colour colour);
  void outline(PixelBox box, double width, Colour colour);
  void line(Pixel from, Pixel to, double width, Colour colour);
  /// Dashed if `dash`, the length of one, is above 0.
  void polyline(std::span<const Pixel> points, double width, Colour colour, double dash = 0);
  void arrow(Pixel from, Pixel to, double width, Colour colour);
  void disc(Pixel centre, double radius, Colour colour) { line(centre, centre, 2 * radius, colour); }
  void ring(Pixel centre, double radius, double width, Colour colour);
  /// `at` is halfway up the capital letters.
  void text(Pixel at, std::string_view text, const TextStyle& style);

  Bytes png() const;

 private:
  /// Paints the pixels of `box` by how far inside the shape `depthAt(pixel)` says their centres are.
  template <class DepthAt>
  void shape(PixelBox box, Colour colour, DepthAt depthAt);

  int width_, height_;
  PixelBox clip_;
  std::vector<uint8_t> pixels_;  ///< Red, green and blue.
};

}  // namespace earshot
