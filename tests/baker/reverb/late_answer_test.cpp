#include <gtest/gtest.h>

#include "baker/bake.h"
#include "earshot/reverb.hpp"
#include "tests/baker_support/generated_levels.h"
#include "tests/support/walk.h"

namespace earshot {
namespace {

TEST(RoomsRing, AFullAnswerThatComesLongAfterAJumpGlidesIn) {
  const api::Scene scene(bakeLevel(blockOfRooms(6, 1), BakeSettings{}).file);
  // So far apart that the draft leaves the source out.
  const EarshotVec3 source{22, 22, 1.5}, listener{2, 2, 1.5};
  api::Tracker tracker(scene);
  api::addReverb(tracker);
  tracker.setSource(0, source);
  tracker.setListener(0, {21, 22, 1.5});
  tracker.update(kUpdateSeconds);
  const auto level = [&] { return api::trackedReverb(tracker, 0, 0).level_db[1]; };

  tracker.setListener(0, listener);
  int steps = 0;
  for (int update = 0; update < 1000; ++update) {
    const float before = std::max(level(), -70.0F);
    tracker.update(kUpdateSeconds, 400);
    steps += std::abs(std::max(level(), -70.0F) - before) > 0.5F;
  }
  EXPECT_EQ(steps, 1) << "only to the draft";
  EXPECT_NEAR(level(), api::ReverbSolver(scene).query(listener, source).level_db[1], 0.1);
}

}  // namespace
}  // namespace earshot
