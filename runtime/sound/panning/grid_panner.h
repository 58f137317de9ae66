// Size panning in its general form: any shape and any point panner, summed over a grid of virtual sources.
#pragma once

#include "earshot/panner.h"
#include "formats/gain_table.h"
#include "runtime/sound/panning/sized_object.h"

namespace earshot {

/// Nine high, and enough virtual sources across to put two between neighbouring loudspeakers.
Int3 gridPointsFor(const CubePanner& panner);

/// The gains of `panPoint`, a function from a position in the cube to Gains, at each virtual source.
template <class PointPanner>
GainGrid buildGainGrid(Int3 points, bool halfHeight, const PointPanner& panPoint, Memory* memory) {
  GainGrid grid(memory);
  grid.points = points;
  grid.halfHeight = halfHeight;
  size_t index = 0;
  for (int z = 0; z < points.z; ++z) {
    for (int y = 0; y < points.y; ++y) {
      for (int x = 0; x < points.x; ++x, ++index) {
        const Gains gains =
            panPoint(Vec3{gridCoordinate(x, points.x, false), gridCoordinate(y, points.y, false),
                          gridCoordinate(z, points.z, halfHeight)});
        grid.gains.resize(gains.size() * grid.pointCount());
        for (size_t channel = 0; channel < gains.size(); ++channel) {
          grid.gains[channel * grid.pointCount() + index] = static_cast<float>(gains[channel]);
        }
      }
    }
  }
  return grid;
}

class GridPanner {
 public:
  GridPanner(const GainGrid& grid, Memory* memory);

  /// Before the point panner's share is mixed in.
  Gains gains(const SizedObject& object, EarshotShape shape) const;

 private:
  using Lanes = std::array<float, 16>;
  /// Some of the virtual sources that one loudspeaker plays.
  struct Batch {
    Lanes x, y, z;
    Lanes logGain;  ///< With the height's weight.
    Lanes faces;    ///< How many of the cube's faces it lies on.
    uint32_t channel;
    bool isInterior;
    Vec3f low{1, 1, 1}, high{-1, -1, -1};
  };

  void addBatches(const GainGrid& grid, uint32_t channel, bool isInterior);
  /// (weight · gain)^exponent for each of the batch's virtual sources.
  static Lanes termsOf(const Batch& batch, Vec3f centre, Vec3f falloff, float exponent, EarshotShape shape);

  Int3 points_;
  size_t channels_;
  Vector<Batch> batches_;
};

}  // namespace earshot
