#include <random>
#include <set>

#include <gtest/gtest.h>

#include "runtime/api/scene_handle.h"
#include "runtime/level/air/air_mapper.h"
#include "runtime/level/air/tile_bounds.h"
#include "runtime/paths/volume/volume_flood.h"
#include "tests/support/built_level.h"
#include "tests/support/plain_search.h"

namespace earshot {
namespace {

/// Each voxel is solid with a chance of one in 2^`rarity`.
VoxelRows noiseOfVoxels(int rarity) {
  std::mt19937_64 random(rarity);
  VoxelRows rows;
  for (uint64_t& row : rows) {
    row = ~uint64_t{0};
    for (int i = 0; i < rarity; ++i) row &= random();
  }
  return rows;
}

TEST(BoxCutter, CoversEachAirVoxelOnceAndNoSolidOne) {
  for (const int rarity : {1, 5, 12}) {
    VoxelRows covered = noiseOfVoxels(rarity), scratch = covered;
    Vector<AirBox> boxes;
    cutIntoBoxes(scratch, boxes);
    uint64_t twice = 0;
    for (const AirBox& box : boxes) {
      const uint64_t bits = ~uint64_t{0} >> (64 - box.extent(0)) << box.low[0];
      for (int z = box.low[2]; z < box.high[2]; ++z) {
        for (int y = box.low[1]; y < box.high[1]; ++y) {
          twice |= covered[64 * z + y] & bits;
          covered[64 * z + y] |= bits;
        }
      }
    }
    EXPECT_EQ(twice, 0U);
    EXPECT_EQ(std::ranges::count(covered, ~uint64_t{0}), 4096);
  }
}

TEST(BoxGraph, FindsTheSameNeighboursAsTryingEveryPair) {
  for (const int rarity : {3, 9}) {
    VoxelRows rows = noiseOfVoxels(rarity);
    Vector<AirBox> boxes;
    cutIntoBoxes(rows, boxes);
    BoxGraph graph(heapMemory());
    graph.build(boxes);
    for (uint32_t box = 0; box < boxes.size(); box += 1 + boxes.size() / 20) {
      std::vector<uint32_t> expected, found(graph.neighboursOf(box).begin(), graph.neighboursOf(box).end());
      for (uint32_t other = 0; other < boxes.size(); ++other) {
        for (int axis = 0; axis < 3; ++axis) {
          const AirBox &a = boxes[box], &b = boxes[other];
          if ((a.high[axis] == b.low[axis] || a.low[axis] == b.high[axis]) && a.faces(b, axis))
            expected.push_back(other);
        }
      }
      std::ranges::sort(found);
      EXPECT_EQ(found, expected);
    }
  }
}

TEST(Gates, MarkEachPatchOnceAndDoNotJoinAtACorner) {
  FaceMask solid;
  solid.fill(~uint64_t{0});
  solid[0] = ~uint64_t{0b01};
  solid[1] = ~uint64_t{0b10};
  // A U, whose arms are found as one.
  solid[61] = solid[62] = ~(uint64_t{0b101} << 61);
  solid[63] = ~(uint64_t{0b111} << 61);
  Vector<FaceSpot> gates;
  findGates(solid, gates);
  EXPECT_EQ(gates, (Vector<FaceSpot>{{0, 0}, {1, 1}, {61, 61}}));
}

TEST(AirMap, EachJointBetweenTwoCellsLiesInAPortalAndNoTwoBoxesOfACellShareARank) {
  const api::Scene scene = seededClutter(4).scene();
  const AirMap& air = scene.get()->atRest.view().tile({0, 0, 0})->air;
  std::set<std::pair<uint32_t, uint32_t>> ranks;
  for (uint32_t box = 0; box < air.boxes.size(); ++box) {
    if (air.boxes[box].isFringe) continue;
    const uint32_t cell = air.members[box].cell, rank = air.members[box].rank;
    EXPECT_TRUE(ranks.emplace(cell, rank).second);
    for (const uint32_t next : air.linksOf(box)) {
      const auto holdsJoint = [&](const Portal& portal) {
        return portal.cell == air.members[next].cell &&
               liesNear(sharedPart(air.boxes[box], air.boxes[next]), portal, 0);
      };
      EXPECT_EQ(std::ranges::any_of(air.portalsOf(cell), holdsJoint), air.members[next].cell != cell);
    }
  }
  EXPECT_GT(air.cells.size(), 1U);
  EXPECT_LT(air.cells.size(), ranks.size() / 2);
}

TEST(VolumeFlood, AgreesWithFloodingTheVoxels) {
  VolumeFlood flood(heapMemory());
  std::array<int, 2> outcomes{};
  for (unsigned seed = 0; seed < 3; ++seed) {
    const api::Scene scene = seededClutter(seed).scene();
    const LevelView view = scene.get()->atRest.view();
    PlainSearch truth(view, {-43, -43, -43}, {43, 43, 43});
    std::mt19937 random(seed);
    for (int trial = 0; trial < 300; ++trial) {
      const Int3 a = floorToInt(seededPoint(random, {-25, -25, -25}, {25, 25, 25}));
      const Int3 b = a + floorToInt(seededPoint(random, {-12, -12, -12}, {12, 12, 12}));
      if (!truth.isAir(a) || !truth.isAir(b)) continue;
      const bool isJoined = truth.volumeOf(a) == truth.volumeOf(b);
      flood.start(view, a, b, 1000);
      std::optional<Connection> connection;
      while (!connection) connection = flood.advance(view, view.spent() + 1);
      ASSERT_EQ(connection, isJoined ? Connection::kJoined : Connection::kSeparate) << seed << " " << trial;
      ++outcomes[isJoined];
    }
  }
  EXPECT_GT(std::min(outcomes[0], outcomes[1]), 50);
}

}  // namespace
}  // namespace earshot
