#include "baker/plot/heard_field.h"

#include "baker/plot/theme.h"

namespace earshot {
namespace {

/// Listeners, and arrows, across the picture.
constexpr double kListenersAcross = 190, kArrowsAcross = 38;

}  // namespace

HeardField::HeardField(const Viewport& view, const FloorPlan& plan, const MakeListener& makeListener)
    : plan_(plan),
      spacing_(view.area().width() / kListenersAcross),
      low_(view.area().low),
      size_{static_cast<int>(kListenersAcross) + 2, static_cast<int>(view.area().height() / spacing_) + 2} {
  samples_.resize(static_cast<size_t>(size_.x) * size_.y);
  byWall_.resize(samples_.size());
  const int shares = std::min(threadCount(), size_.y);
  parallelFor(shares, [&](size_t share) {
    const HearAt hearAt = makeListener();
    for (auto y = static_cast<int>(share); y < size_.y; y += shares) {
      for (int x = 0; x < size_.x; ++x) {
        const PlanPoint at = positionOf({x, y}), right = positionOf({x + 1, y}), up = positionOf({x, y + 1}),
                        far = positionOf({x + 1, y + 1});
        if (plan.at(at).kind != PlanKind::kWall) samples_[indexOf({x, y})] = hearAt(at);
        byWall_[indexOf({x, y})] = plan.wallBetween(at, right) || plan.wallBetween(at, up) ||
                                   plan.wallBetween(right, far) || plan.wallBetween(up, far);
      }
    }
  });
}

std::optional<double> HeardField::levelAt(PlanPoint at) const {
  const PlanPoint inGrid{(at.x - low_.x) / spacing_, (at.y - low_.y) / spacing_};
  const Int2 first{std::clamp(inGrid.cell().x, 0, size_.x - 2), std::clamp(inGrid.cell().y, 0, size_.y - 2)};
  double sum = 0, weights = 0;
  for (int corner = 0; corner < 4; ++corner) {
    const Int2 sample{first.x + corner % 2, first.y + corner / 2};
    const std::optional<Heard>& heard = samples_[indexOf(sample)];
    if (!heard || (byWall_[indexOf(first)] && plan_.wallBetween(at, positionOf(sample)))) continue;
    const double weight = (1 - std::abs(inGrid.x - sample.x)) * (1 - std::abs(inGrid.y - sample.y)) + 1e-6;
    sum += weight * heard->level;
    weights += weight;
  }
  return weights > 0 ? std::optional(sum / weights) : std::nullopt;
}

void HeardField::drawArrows(Canvas& canvas, const Viewport& view, Pixel source) const {
  const int step = static_cast<int>(kListenersAcross / kArrowsAcross);
  const double half = 0.27 * step * spacing_;
  for (int y = step / 2; y < size_.y; y += step) {
    for (int x = step / 2; x < size_.x; x += step) {
      const std::optional<Heard>& heard = samples_[indexOf({x, y})];
      if (!heard || heard->level < kQuietest) continue;
      // A short arrow comes from above or below.
      const PlanPoint at = positionOf({x, y});
      const PlanPoint tail{at.x - heard->direction.x * half, at.y - heard->direction.y * half};
      const PlanPoint head{at.x + heard->direction.x * half, at.y + heard->direction.y * half};
      if (plan_.wallBetween(tail, head) ||
          PixelBox{source.x, source.y, source.x, source.y}.grown(20).holds(view.toPixel(at)))
        continue;
      canvas.arrow(view.toPixel(tail), view.toPixel(head), 1.4, theme::kInk.faded(0.6));
    }
  }
}

Colour HeardField::colourOf(double level) {
  static constexpr std::array kRamp{Colour::hex(0xF1F3F8), Colour::hex(0xFBF3D9), Colour::hex(0xFDE4A4),
                                    Colour::hex(0xFDC675), Colour::hex(0xFA9D5C), Colour::hex(0xEE6F55),
                                    Colour::hex(0xD2425A)};
  const double place =
      std::clamp((level - kQuietest) / (kLoudest - kQuietest), 0.0, 0.9999) * (kRamp.size() - 1);
  const auto below = static_cast<size_t>(place);
  return blend(kRamp[below], kRamp[below + 1], place - below);
}

}  // namespace earshot
