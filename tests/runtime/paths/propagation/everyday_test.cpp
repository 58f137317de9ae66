#include <gtest/gtest.h>

#include "tests/support/built_level.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

RigidMotion turnedBy(double degrees) { return RigidMotion::about({}, {0, 0, 1}, degrees, {}); }

double levelInTheOpen(Vec3 a, Vec3 b) { return -20 * std::log10(distance(a, b)); }

TEST(Everyday, AFootstepOnASlopeIsNeitherLostNorInShadow) {
  for (const Vec3 rise : {Vec3{0.04, 0.01, 0}, Vec3{0.3, -0.1, 0}, Vec3{-0.6, 0.5, 0}}) {
    const auto onGround = [&](Vec3 at) { return Vec3{at.x, at.y, dot(at, rise) + 0.03}; };
    const api::Scene scene =
        BuiltLevel()
            .triangle({onGround({-15, -10, 0}), onGround({15, -10, 0}), onGround({0, 20, 0})})
            .scene();
    api::Solver solver(scene);
    std::mt19937 random(2);
    for (int trial = 0; trial < 100; ++trial) {
      const Vec3 foot = onGround(seededPoint(random, {-5, -5, 0}, {5, 5, 0})),
                 ear = onGround(seededPoint(random, {-5, -5, 0}, {5, 5, 0})) + Vec3{0, 0, 1.6};
      EXPECT_NEAR(solver.query(toC(ear), toC(foot)).level_db[1], levelInTheOpen(ear, foot), 0.5)
          << rise.x << " " << trial;
    }
  }
}

TEST(Everyday, AShutDoorSoundsLikeOneBarelyOpenFromAnywhere) {
  const api::Scene scene =
      twoRooms().box({7, 1.5, 0}, {7.2, 5, 3}).door("Door", {4.98, 3.55, 0}, {5.02, 4.45, 2.1}).scene();
  api::Solver solver(scene);
  api::World shut(scene), ajar(scene);
  ajar.setOpenness(0, 1e-4F);
  std::mt19937 random(3);
  for (int trial = 0; trial < 60; ++trial) {
    const EarshotVec3 listener = toC(seededPoint(random, {0.5, 0.5, 1}, {4.5, 4.5, 2})),
                      source = toC(seededPoint(random, {5.5, 0.5, 0.5}, {9.5, 1.2, 2}));
    EXPECT_NEAR(solver.query(listener, source, &shut).level_db[0],
                solver.query(listener, source, &ajar).level_db[0], 0.5)
        << trial;
  }
}

TEST(Everyday, ASlamIsHeardOnBothSides) {
  const api::Scene scene = twoRooms().door("Door", {5.01, 3.55, 0}, {5.05, 4.45, 2.1}).scene();
  api::Solver solver(scene);
  const Vec3 slam{5.03, 4, 1};
  for (const Vec3 ear : {Vec3{2, 4, 1.6}, Vec3{8, 4, 1.6}, Vec3{2, 2.5, 1.6}, Vec3{8, 2.5, 1.6}}) {
    const EarshotPath path = solver.query(toC(ear), toC(slam));
    EXPECT_TRUE(isHeard(path));
    EXPECT_NEAR(path.level_db[1], levelInTheOpen(ear, slam), 1);
  }
  EXPECT_EQ(solver.query({2, 4, 1.6}, {5.3, 4, 1}).status, EARSHOT_PATH_BLOCKED);
}

TEST(Everyday, SoundComesByAWindowOffTheLineButNotByAPanelOnTheWall) {
  for (const double degrees : {0.0, 30.0}) {
    const RigidMotion motion = turnedBy(degrees);
    BuiltLevel window, panel;
    window.placedBy(motion)
        .box({0, 0, 0}, {10, 5, 3})
        .wallWithDoorways({4.9, 0, 0}, {5.1, 5, 3}, {{2.5, 4.5}});
    window.box({5, 2.5, 0}, {5, 4.5, 2.1}, kWoodSurface);
    panel.placedBy(motion).box({0, 0, 0}, {10, 5, 3}).box({4.9, 0, 0}, {5.1, 5, 3});
    panel.box({5.25, 2.5, 0}, {5.25, 4.5, 2.1}, kWoodSurface);
    const Vec3 ear = motion.apply({2, 1, 1.5}), source = motion.apply({8, 1, 1.5});
    const api::Scene withWindow = window.scene(), withPanel = panel.scene();
    const EarshotPath through = api::Solver(withWindow).query(toC(ear), toC(source));
    const double byTheWall = levelInTheOpen(ear, source) + 20 * std::log10(kStoneTransmission[0]);
    EXPECT_GT(through.level_db[0], byTheWall + 8);
    EXPECT_LT(through.level_db[0], levelInTheOpen(ear, source) + 20 * std::log10(kWoodTransmission[0]));
    EXPECT_LT(degreesApart(fromC(through.transmitted.direction), motion.apply({5, 3.5, 1.1}) - ear), 15);
    EXPECT_NEAR(api::Solver(withPanel).query(toC(ear), toC(source)).level_db[0], byTheWall, 0.5);
  }
}

TEST(Everyday, OneWallCountsOnceAtAnyAngleAndTwoTwice) {
  for (const double degrees : {0.0, 20.0, 45.0}) {
    for (const double thickness : {0.0, 0.45}) {
      const RigidMotion motion = turnedBy(degrees);
      BuiltLevel level;
      level.placedBy(motion)
          .box({0, 0, 0}, {8, 24, 3})
          .box({3, 0, 0}, {3 + thickness, 24, 3})
          .box({5.5, 0, 0}, {5.5, 24, 3});
      const api::Scene scene = level.scene();
      api::Solver solver(scene);
      for (int along = 1; along < 24; along += 2) {
        const auto wallsTo = [&](double x) {
          return solver.query(toC(motion.apply({2, 1, 1.5})), toC(motion.apply({x, 1.0 * along, 1.2})))
              .wall_count;
        };
        EXPECT_EQ(wallsTo(4.5), 1U) << degrees << " " << thickness << " " << along;
        EXPECT_EQ(wallsTo(7), 2U) << degrees << " " << thickness << " " << along;
      }
    }
  }
}

TEST(Everyday, AnEngineIsHeardAllRoundItsPropAndARoomStaysSealed) {
  for (const double degrees : {0.0, 35.0}) {
    const auto sceneWith = [&](Vec3 half) {
      BuiltLevel level;
      level.box({-9, -9, 0}, {9, 9, 0}).placedBy(turnedBy(degrees));
      return level.box({-half.x, -half.y, 0}, {half.x, half.y, 2 * half.z}).scene();
    };
    for (const Vec3 half : {Vec3{1, 0.6, 0.6}, Vec3{2.2, 0.9, 0.75}, Vec3{1, 0.25, 1.1}}) {
      const api::Scene scene = sceneWith(half);
      for (const Vec3 ear : {Vec3{5, 0, 1.6}, Vec3{-3, 4, 0.4}, Vec3{0, -4, 0.8}}) {
        EXPECT_NEAR(api::Solver(scene).query(toC(ear), {0, 0, half.z}).level_db[1],
                    levelInTheOpen(ear, {0, 0, half.z}) - 3, 0.5)
            << degrees << " " << half.z;
      }
    }
    const api::Scene closet = sceneWith({0.55, 0.55, 1});
    EXPECT_EQ(api::Solver(closet).query({5, 0, 1.6}, {0, 0, 1}).status, EARSHOT_PATH_BLOCKED);
  }
}

TEST(Everyday, APropOnTheCeilingIsHeardInItsOwnStorey) {
  const api::Scene scene = BuiltLevel()
                               .box({0, 0, 0}, {6, 6, 6})
                               .box({0, 0, 3.05}, {6, 6, 3.05})
                               .box({2, 2, 2.2}, {4, 4, 3.05})
                               .scene();
  EXPECT_TRUE(isHeard(api::Solver(scene).query({1, 1, 1.6}, {3, 3, 2.6})));
  EXPECT_EQ(api::Solver(scene).query({1, 1, 4.6}, {3, 3, 2.6}).status, EARSHOT_PATH_BLOCKED);
}

}  // namespace
}  // namespace earshot
