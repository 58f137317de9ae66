#pragma once

#include <functional>
#include <optional>

#include "baker/tools/plot/field_scale.h"
#include "baker/tools/plot/floor_plan.h"

namespace earshot {

/// What a listener hears of one source.
struct Heard {
  double level = 0;  ///< On the field's scale.
  Vec3 direction;    ///< Toward where the louder arrival comes from.
};

/// Nothing for silence.
using HearAt = std::function<std::optional<Heard>(PlanPoint)>;
/// Gives each thread a HearAt of its own.
using MakeListener = std::function<HearAt()>;

/// The level of one source on a grid of listeners.
class HeardField {
 public:
  HeardField(const Viewport& view, const FloorPlan& plan, const FieldScale& scale,
             const MakeListener& makeListener);

  /// Smooth within a room, and sharp at its walls.
  std::optional<double> levelAt(PlanPoint at) const;
  Colour colourAt(PlanPoint at) const { return scale_.colourOf(levelAt(at).value_or(scale_.least)); }
  void drawArrows(Canvas& canvas, const Viewport& view, Pixel source) const;

 private:
  PlanPoint positionOf(Int2 sample) const {
    return {low_.x + sample.x * spacing_, low_.y + sample.y * spacing_};
  }
  void listenAt(Int2 sample, const HearAt& hearAt);
  void fillSquare(Int2 first, const HearAt& hearAt);
  size_t indexOf(Int2 sample) const { return static_cast<size_t>(sample.y) * size_.x + sample.x; }

  const FloorPlan& plan_;
  const FieldScale& scale_;
  double spacing_;
  PlanPoint low_;
  Int2 size_;
  std::vector<std::optional<Heard>> samples_;
  std::vector<bool> byWall_;  ///< Whether a wall crosses the square that a sample is the low corner of.
};

}  // namespace earshot
