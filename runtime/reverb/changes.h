// How the world differs from what was baked, in the terms of links.
//
// A baked mover's links are marked, and are scaled by how open it is. A hole adds links, which are found by
// rays through it. A mover that stands in an opening cuts the links that cross its plane there. Any other is
// furniture.
#pragma once

#include "runtime/reverb/reverb_view.h"

namespace earshot {

/// What becomes of the energy that takes a link.
struct Crossing {
  Float4 through = Float4::all(1), back;
};

/// A mover that fills some of an opening.
struct Plug {
  Vec3 centre;
  std::array<Vec3f, 3> axes;  ///< Two in its plane, and the normal.
  Vec3f low, high;            ///< The opening, along the first two.
  Crossing crossing;

  /// Whether the line between two points on its two sides, given from its centre, passes near the opening.
  bool isBetween(Vec3f first, Vec3f second) const;
};

struct HoleLink {
  PatchName from, to;  ///< `to` may be in kSkyZone.
  float area = 0, length = 0;
};

/// Surface that a zone has gained or lost.
struct ZoneChange {
  ZoneName zone;
  float lostArea = 0;
  Float4 absorbing;  ///< Square metres that absorb all.
};

class Changes {
 public:
  static constexpr size_t kMostPlugs = 16, kMostHoleLinks = 4096;

  Changes(const Scene& scene, Memory* memory);

  void start(Vec3 listener);
  /// Looks at a few movers, and returns whether all have been seen.
  bool advance(const ReverbView& view);

  Crossing crossingOf(const ReverbView& view, Passage passage) const;
  std::span<const Plug> plugs() const { return plugs_; }
  /// Sorted by their patch.
  std::span<const HoleLink> holeLinksOf(ZoneName zone) const;
  ZoneChange changeOf(ZoneName zone) const;

 private:
  void look(const ReverbView& view, const MovingThing& thing);
  void addFurniture(const ReverbView& view, const MovingThing& thing);
  void addHoleLine(const ReverbView& view, const MovingThing& hole, uint32_t line, uint32_t lineCount);
  ZoneChange& changeAt(ZoneName zone);

  Vec3 listener_;
  uint32_t nextId_ = 0, nextLine_ = 0;
  Vector<float> openness_;  ///< Of each baked mover's place.
  Vector<Plug> plugs_;
  Vector<HoleLink> holeLinks_;
  Vector<ZoneChange> zones_;
  ZoneChange spare_;
};

/// The share of diffuse sound that gets through the place of a mover that has been moved, if it reflects so
/// much.
float opennessAfterMoving(const MovingThing& thing, float reflected);

/// Nothing unless it fills a good part of an opening of the baked level.
std::optional<Plug> plugOf(const ReverbView& view, const MovingThing& thing);

/// The fractional part of `index` times the `axis`th of four irrational numbers, which fills a cube evenly.
double evenlySpread(uint32_t index, int axis);

/// Two unit vectors at right angles to `normal` and each other, and `normal`. The first is level.
std::array<Vec3, 3> axesAbout(Vec3 normal);

/// A unit vector about the third axis, spread by Lambert's law as `first` and `second` go from 0 to 1.
Vec3 lambertian(const std::array<Vec3, 3>& axes, double first, double second);

}  // namespace earshot
