// Pulkki, "Virtual sound source positioning using vector base amplitude panning" (1997).
#pragma once

#include "runtime/sound/panning/gains.h"
#include "runtime/sound/panning/hull.h"

namespace earshot {

/// Pans over the hull of the loudspeakers' directions. Imaginary loudspeakers close its gaps, and each shares
/// its power equally among its real neighbours.
class VbapPanner {
 public:
  /// A corner of the triangle round a direction. A triangle's weights sum to 1.
  struct Corner {
    ChannelMask channels = 0;
    bool isReal = false;
    double weight = 0;
  };

  [[gnu::cold]] VbapPanner(const Layout& layout, ChannelMask panned, Memory* memory);

  std::array<Corner, 3> corners(Vec3 direction) const;
  Gains gains(Vec3 direction) const;

 private:
  struct Triangle {
    std::array<Vec3, 3> inverse;
    std::array<uint32_t, 3> vertices;
  };

  void addVertex(Vec3 direction, ChannelMask channels);
  void foldSurroundIntoStereo();
  void closeGaps(Memory* memory);
  void shareAmongNeighbours(std::span<const Facet> facets, ChannelMask panned);
  void addTriangle(uint32_t a, uint32_t b, uint32_t c);

  size_t channelCount_;
  size_t realCount_ = 0;  ///< The real vertices come first.
  Vector<Vec3> directions_;
  Vector<ChannelMask> playedBy_;
  Vector<Triangle> triangles_;
};

}  // namespace earshot
