#include "baker/tools/plot/viewport.h"

#include <fmt/core.h>

#include "baker/tools/plot/font.h"
#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

/// The first of 1, 2, 5, 10, 20 and so on that is `least` or more.
double roundStep(double least) {
  const double decade = std::pow(10, std::floor(std::log10(least)));
  return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

template <class Visit>
void forEachTick(double low, double high, double step, Visit visit) {
  for (auto index = static_cast<int64_t>(std::ceil(low / step)); index * step <= high; ++index) {
    visit(index * step, fmt::format("{}{:.10g}", index < 0 ? "−" : "", std::abs(index) * step));
  }
}

}  // namespace

Viewport::Viewport(PixelBox box, const PlanArea& area)
    : box_(box),
      scale_(std::min(box.width() / area.width(), box.height() / area.height())),
      low_{(area.low.x + area.high.x - box.width() / scale_) / 2,
           (area.low.y + area.high.y - box.height() / scale_) / 2} {}

void Viewport::drawAxes(Canvas& canvas, std::string_view across, std::string_view up) const {
  canvas.outline(box_, 1, theme::kRule);
  const PlanArea shown = area();
  TextStyle style = theme::kTick;
  const double step = roundStep(70 / scale_);
  forEachTick(shown.low.x, shown.high.x, step, [&](double value, const std::string& label) {
    const double x = std::round(toPixel(PlanPoint{value, 0}).x);
    canvas.fill({x, box_.bottom, x + 1, box_.bottom + 6}, theme::kRule);
    if (x < box_.right - widthOfText(across, style.size) - 30)
      canvas.text({x, box_.bottom + 17}, label, style);
  });
  style.align = Align::kRight;
  canvas.text({box_.right, box_.bottom + 17}, across, style);
  forEachTick(shown.low.y, shown.high.y, std::min(step, roundStep(shown.height() / 5)),
              [&](double value, const std::string& label) {
                const double y = std::round(toPixel(PlanPoint{0, value}).y);
                canvas.fill({box_.left - 6, y, box_.left, y + 1}, theme::kRule);
                if (y > box_.top + 22) canvas.text({box_.left - 10, y}, label, style);
              });
  canvas.text({box_.left - 10, box_.top + 6}, up, style);
}

void Viewport::drawScaleBar(Canvas& canvas) const {
  const double metres = roundStep(70 / scale_), right = box_.right, left = right - metres * scale_,
               y = box_.top - 22;
  canvas.fill({left, y - 3, (left + right) / 2, y + 3}, theme::kInk);
  canvas.outline({left + 1, y - 2, right - 1, y + 2}, 1, theme::kInk);
  canvas.text({left - 10, y}, fmt::format("{:g} m", metres), {15, theme::kInk, Align::kRight});
}

}  // namespace earshot
