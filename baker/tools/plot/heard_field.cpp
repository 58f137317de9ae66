#include "baker/tools/plot/heard_field.h"

#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

/// The corners of every square of samples are asked for, and the rest only where
/// those corners differ by more than the scale allows, or a wall is near.
constexpr int kSquareSide = 3, kArrowStep = 2 * kSquareSide;

}  // namespace

HeardField::HeardField(const Viewport& view, const FloorPlan& plan, const FieldScale& scale,
                       const MakeListener& makeListener)
    : plan_(plan),
      scale_(scale),
      spacing_(view.area().width() / scale.samplesAcross),
      low_(view.area().low),
      size_{scale.samplesAcross + 1,
            (static_cast<int>(view.area().height() / spacing_) / kSquareSide + 1) * kSquareSide + 1},
      samples_(static_cast<size_t>(size_.x) * size_.y) {
  for (int y = 0; y < size_.y; ++y) {
    for (int x = 0; x < size_.x; ++x) {
      const PlanPoint at = positionOf({x, y}), right = positionOf({x + 1, y}), up = positionOf({x, y + 1}),
                      far = positionOf({x + 1, y + 1});
      byWall_.push_back(plan.wallBetween(at, right) || plan.wallBetween(at, up) ||
                        plan.wallBetween(right, far) || plan.wallBetween(up, far));
    }
  }
  const int shares = threadCount();
  for (const auto work : {&HeardField::listenAt, &HeardField::fillSquare}) {
    parallelFor(shares, [&](size_t share) {
      const HearAt hearAt = makeListener();
      for (int y = static_cast<int>(share) * kSquareSide; y < size_.y; y += shares * kSquareSide) {
        for (int x = 0; x < size_.x; x += kSquareSide) (this->*work)({x, y}, hearAt);
      }
    });
  }
}

void HeardField::listenAt(Int2 sample, const HearAt& hearAt) {
  if (!plan_.at(positionOf(sample)).isWall()) samples_[indexOf(sample)] = hearAt(positionOf(sample));
}

void HeardField::fillSquare(Int2 first, const HearAt& hearAt) {
  std::vector<Int2> inner;
  bool byWall = false;
  for (int y = first.y; y < std::min(first.y + kSquareSide, size_.y); ++y) {
    for (int x = first.x; x < std::min(first.x + kSquareSide, size_.x); ++x) {
      if (Int2{x, y} != first) inner.push_back({x, y});
      byWall = byWall || byWall_[indexOf({x, y})];
    }
  }
  std::array<double, 4> corners{};
  for (int i = 0; i < 4; ++i) {
    const Int2 corner{std::min(first.x + i % 2 * kSquareSide, size_.x - 1),
                      std::min(first.y + i / 2 * kSquareSide, size_.y - 1)};
    corners[i] = std::max(samples_[indexOf(corner)].value_or(Heard{scale_.least}).level, scale_.least);
  }
  const bool isEven = !byWall && std::ranges::max(corners) - std::ranges::min(corners) <= scale_.evenWithin;
  for (const Int2 sample : inner) {
    if (!isEven) {
      listenAt(sample, hearAt);
      continue;
    }
    const double across = 1.0 * (sample.x - first.x) / kSquareSide,
                 up = 1.0 * (sample.y - first.y) / kSquareSide;
    samples_[indexOf(sample)] = Heard{
        std::lerp(std::lerp(corners[0], corners[1], across), std::lerp(corners[2], corners[3], across), up)};
  }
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
  const double half = 0.27 * kArrowStep * spacing_;
  for (int y = kSquareSide; y < size_.y; y += kArrowStep) {
    for (int x = kSquareSide; x < size_.x; x += kArrowStep) {
      const std::optional<Heard>& heard = samples_[indexOf({x, y})];
      if (!heard || heard->level < scale_.least) continue;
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

}  // namespace earshot
