// Small levels for the runtime's tests, baked with the runtime alone.
#pragma once

#include <random>
#include <vector>

#include "earshot/scene.hpp"
#include "formats/mover.h"
#include "runtime/level/world/rigid_motion.h"

namespace earshot {

/// The materials that every built level has.
constexpr Surface kCurtainSurface{0}, kWoodSurface{1}, kStoneSurface{2}, kCrateSurface{1, Occluder::kLocal};
constexpr Bands kCurtainTransmission{0.9F, 0.8F, 0.75F}, kWoodTransmission{0.2F, 0.1F, 0.05F},
    kStoneTransmission{0.02F, 0.01F, 0.005F};

class BuiltLevel {
 public:
  /// Later shapes are turned and moved so.
  BuiltLevel& placedBy(const RigidMotion& motion);
  /// Gives the curtains this occlusion, and no transmission of their own.
  BuiltLevel& withHeavyCurtains(float occlusion);
  /// A box's six faces. With no thickness it is a sheet.
  BuiltLevel& box(Vec3 low, Vec3 high, Surface surface = kStoneSurface);
  BuiltLevel& triangle(const TriangleCorners& corners, Surface surface = kStoneSurface);
  BuiltLevel& door(const char* name, Vec3 low, Vec3 high);
  /// A wall across x from `low` to `high`, with doorways 2.1 m high between these values of y.
  BuiltLevel& wallWithDoorways(Vec3 low, Vec3 high, std::initializer_list<std::array<double, 2>> doorways);

  std::span<const TriangleCorners> triangles() const { return triangles_; }
  /// At 0.1 m.
  Bytes file() const;
  api::Scene scene() const { return api::Scene(file()); }

 private:
  RigidMotion motion_;
  Material curtain_{"curtain", 0.25F, kCurtainTransmission};
  std::vector<TriangleCorners> triangles_;
  std::vector<Surface> surfaces_;
  std::vector<Mover> movers_;
};

/// Two sealed rooms of 5 by 5 by 3 m, with a doorway from y = 3.55 to 4.45 in the wall from x = 4.95 to 5.05.
BuiltLevel twoRooms();

/// Boxes, slanted slabs and huge triangles across tile borders, within kClutterReach of the origin.
constexpr double kClutterReach = 4;
BuiltLevel seededClutter(unsigned seed);

/// Spread evenly between two corners, the same on every platform.
Vec3 seededPoint(std::mt19937& random, Vec3 low, Vec3 high);

}  // namespace earshot
