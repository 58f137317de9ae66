#include "runtime/level/voxels/ray.h"

#include <gtest/gtest.h>

#include "runtime/api/scene_handle.h"
#include "tests/support/built_level.h"

namespace earshot {
namespace {

/// The share of a segment at which it first gets `inset` deep into a solid voxel, by trying every voxel.
double firstSolidByBruteForce(const LevelView& view, Vec3 from, Vec3 to, double inset) {
  const Int3 low = floorToInt(lowest(from, to)) - Int3{1, 1, 1},
             high = floorToInt(highest(from, to)) + Int3{1, 1, 1};
  double first = 2;
  for (Int3 voxel = low; voxel.z <= high.z; ++voxel.z) {
    for (voxel.y = low.y; voxel.y <= high.y; ++voxel.y) {
      for (voxel.x = low.x; voxel.x <= high.x; ++voxel.x) {
        if (!view.blocks(voxel)) continue;
        double enters = 0, leaves = 1;
        for (int axis = 0; axis < 3; ++axis) {
          const double a = (voxel[axis] + inset - from[axis]) / (to[axis] - from[axis]);
          const double b = (voxel[axis] + 1 - inset - from[axis]) / (to[axis] - from[axis]);
          enters = std::max(enters, std::min(a, b));
          leaves = std::min(leaves, std::max(a, b));
        }
        if (enters <= leaves) first = std::min(first, enters);
      }
    }
  }
  return first;
}

TEST(Ray, StopsWhereBruteForceDoes) {
  const api::Scene scene = seededClutter(5).scene();
  const LevelView view = scene.get()->atRest.view();
  std::mt19937 random(5);
  int stopped = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Vec3 from = seededPoint(random, {-4, -4, -4}, {4, 4, 4}),
               to = from + seededPoint(random, {-3, -3, -3}, {3, 3, 3});
    const RayHit hit = firstHit(view, from, to);
    const double share = hit.end == RayEnd::kStopped ? hit.share : 2;
    EXPECT_GE(share, firstSolidByBruteForce(view, from * 10.0, to * 10.0, -1e-3) - 1e-4);
    EXPECT_LE(share, firstSolidByBruteForce(view, from * 10.0, to * 10.0, 1e-3) + 1e-4);
    stopped += hit.end == RayEnd::kStopped;
  }
  EXPECT_NEAR(stopped, 150, 120);
}

TEST(Ray, DoesNotSlipBetweenVoxelsThatShareAnEdge) {
  // At a voxel's, a brick's and a tile's edge.
  for (const double edge : {0.3, 0.8, 6.4}) {
    BuiltLevel level;
    level.box({edge - 0.05, edge + 0.05, 0}, {edge - 0.05, edge + 0.05, 1})
        .box({edge + 0.05, edge - 0.05, 0}, {edge + 0.05, edge - 0.05, 1});
    const api::Scene scene = level.scene();
    const LevelView view = scene.get()->atRest.view();
    const auto middle = static_cast<float>(std::round(edge * 10));
    const Vec3f near{middle - 2, middle - 2, 5.5F}, far{middle + 2, middle + 2, 5.5F};
    EXPECT_EQ(firstHit(view, {{}, 0.1}, near, far).end, RayEnd::kStopped) << edge;
    EXPECT_EQ(firstHit(view, {{}, 0.1}, far, near).end, RayEnd::kStopped) << edge;
  }
}

}  // namespace
}  // namespace earshot
