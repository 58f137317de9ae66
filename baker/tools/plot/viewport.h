#pragma once

#include <array>
#include <string_view>

#include "baker/base/support/parallel.h"
#include "baker/tools/plot/canvas.h"
#include "runtime/paths/maps/plan_line.h"

namespace earshot {

/// In metres.
struct PlanArea {
  PlanPoint low, high;

  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  void include(PlanPoint point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  PlanArea grown(double by) const { return {{low.x - by, low.y - by}, {high.x + by, high.y + by}}; }
};

/// A panel of a picture that shows metres to scale, with y upward.
class Viewport {
 public:
  /// Shows all of `area`, in the middle of `box`.
  Viewport(PixelBox box, const PlanArea& area);

  const PixelBox& box() const { return box_; }
  double pixelsPerMetre() const { return scale_; }
  PlanArea area() const { return {toMetres({box_.left, box_.bottom}), toMetres({box_.right, box_.top})}; }

  Pixel toPixel(PlanPoint at) const {
    return {box_.left + (at.x - low_.x) * scale_, box_.bottom - (at.y - low_.y) * scale_};
  }
  Pixel toPixel(Vec3 at) const { return toPixel(PlanPoint{at.x, at.y}); }
  PlanPoint toMetres(Pixel at) const {
    return {low_.x + (at.x - box_.left) / scale_, low_.y + (box_.bottom - at.y) / scale_};
  }

  /// Gives each pixel the mean of `colourAt(metres)` at four points within it.
  template <class ColourAt>
  void shade(Canvas& canvas, ColourAt colourAt) const {
    parallelFor(static_cast<size_t>(box_.height()), [&](size_t row) {
      const int y = static_cast<int>(box_.top) + static_cast<int>(row);
      for (int x = static_cast<int>(box_.left); x < static_cast<int>(box_.right); ++x) {
        Colour mean;
        for (int i = 0; i < 4; ++i) {
          const Pixel within = kWithinPixel[i];
          mean = blend(mean, colourAt(toMetres({x + within.x, y + within.y})), 1.0 / (i + 1));
        }
        canvas.paint(x, y, mean);
      }
    });
  }

  /// The frame, with ticks and the axes' names outside it.
  void drawAxes(Canvas& canvas, std::string_view across, std::string_view up) const;
  void drawScaleBar(Canvas& canvas) const;

 private:
  /// A turned grid, so that upright and level edges get four shades.
  static constexpr std::array<Pixel, 4> kWithinPixel{
      {{0.375, 0.125}, {0.875, 0.375}, {0.625, 0.875}, {0.125, 0.625}}};

  PixelBox box_;
  double scale_;
  PlanPoint low_;
};

}  // namespace earshot
