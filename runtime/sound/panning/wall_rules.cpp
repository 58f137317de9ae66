#include "runtime/sound/panning/wall_rules.h"

#include "earshot/panner.h"

namespace earshot {
namespace {

/// 1 within 0.2 of the wall at +1, and 0 from twice that on.
double nearnessToWall(double coordinate) { return rampBetween(coordinate, 0.6, 0.8); }

}  // namespace

void applyWallRules(uint32_t rules, const Layout& layout, Vec3 position, Gains& gains) {
  if (rules == 0) return;
  Gains ruled = gains;
  for (size_t channel = 0; channel < gains.size(); ++channel) {
    const Vec3 speaker = layout.speakers[channel].position;
    for (int axis = 0; axis < 3 && (rules & EARSHOT_WALL_OPPOSITE); ++axis) {
      if (std::abs(speaker[axis]) == 1) ruled[channel] *= 1 - nearnessToWall(-speaker[axis] * position[axis]);
    }
    if ((rules & EARSHOT_WALL_FRONT) && speaker.y == 1) {
      ruled[channel] *= 1 - nearnessToWall(std::abs(position.x)) * rampBetween(1 - position.y, 0.3, 0.5);
    }
  }
  // The ruled gains give way to the free ones as they vanish, so that nothing jumps.
  const double kept = std::sqrt(ruled.power());
  ruled.normalise();
  if (kept < 1e-3) ruled.fadeTo(gains, 1 - kept / 1e-3);
  gains = ruled;
}

}  // namespace earshot
