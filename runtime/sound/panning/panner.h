#pragma once

#include "runtime/sound/panning/box_panner.h"
#include "runtime/sound/panning/grid_panner.h"
#include "runtime/sound/panning/vbap_panner.h"

namespace earshot {

/// What the baker stores for a layout, and what the runtime builds for a zone that was not baked.
struct PanningTables {
  BakedLayout baked;
  GainGrid vbapGrid;
};

PanningTables buildPanningTables(Layout layout, ChannelMask excluded, Memory* memory);

struct PanningOptions {
  uint32_t walls = 0;  ///< EARSHOT_WALL_ flags.
  bool sumToOne = false;
  double roomRadius = 1;  ///< Metres.
};

/// A source as the listener faces it.
struct Subtense {
  Vec3 direction = kAhead;  ///< A unit vector.
  double distance = 1;
  double width = 0, height = 0;  ///< Degrees.
  EarshotShape shape = EARSHOT_SHAPE_BOX;
};

/// Every way of panning to one layout. All arguments must be finite.
class Panner {
 public:
  [[gnu::cold]] Panner(PanningTables tables, const PanningOptions& options, Memory* memory);
  Panner(const Panner&) = delete;
  Panner& operator=(const Panner&) = delete;

  const Layout& layout() const { return layout_; }
  ChannelMask excluded() const { return excluded_; }

  Gains inCube(Vec3 position, Vec3 size, EarshotShape shape) const;
  Gains inWorld(const Subtense& source) const;

 private:
  Gains byCube(Vec3 position, Vec3 size, EarshotShape shape) const;
  Gains fromNearby(const Subtense& source, Vec3 position, Vec3 size) const;
  Gains fromAfar(const Subtense& source, Vec3 position, Vec3 size) const;
  Vec3 layoutCorrection(Vec3 direction) const;
  void finish(Vec3 position, Gains& gains) const;

  Layout layout_;
  ChannelMask excluded_;
  PanningOptions options_;
  CubePanner cube_;
  VbapPanner vbap_;
  BoxPanner box_;
  GridPanner cubeGrid_, vbapGrid_;
};

}  // namespace earshot
