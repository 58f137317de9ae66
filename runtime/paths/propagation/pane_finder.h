// A pane is a part of a wall that lets more through than the rest does: a window, or a door that is not a
// mover.
#pragma once

#include "runtime/level/voxels/level_view.h"

namespace earshot {

struct Pane {
  uint16_t material = 0;
  Vec3 centre;
  float voxels = 0;
  float promise = 0;  ///< The power that it would give if nothing else were in the way.
};

/// Gathers the most promising panes near two points, a tile at a time.
class PaneFinder {
 public:
  /// Only materials that let more than `leastGain` through in the low and the middle band together count.
  void start(const LevelInfo& level, Vec3 listener, Vec3 source, float leastGain);
  /// True once every tile has been seen.
  bool step(const LevelView& view);
  /// Takes the most promising one away. Nothing if there is none left.
  std::optional<Pane> takeBest();

 private:
  void meet(const LevelInfo& level, Int3 corner, const Brick& brick, uint16_t material);
  void add(const Pane& piece);

  Vec3 listener_, source_;
  float leastGain_ = 0;
  CellBox tiles_;
  Int3 next_;
  std::array<Pane, 8> panes_;
  size_t count_ = 0;
};

/// What a material is ranked by.
inline float opennessOf(const Bands& transmission) { return transmission[0] + transmission[1]; }

}  // namespace earshot
