// Built levels have no planes to give the true edges, so these lie in the middle of voxels.
#include <complex>
#include <numbers>

#include <gtest/gtest.h>

#include "earshot/tracker.hpp"
#include "runtime/paths/propagation/loss_model.h"
#include "tests/support/built_level.h"
#include "tests/support/path_checks.h"

namespace earshot {
namespace {

using Wave = std::complex<double>;

constexpr double kWallEnd = 14.05;

double wavenumberOf(double frequency) { return 2 * std::numbers::pi * frequency / 343.2; }

/// Without the air, in dB from the open at 1 m.
double levelInStillAir(const EarshotPath& path, int band) {
  return path.level_db[band] + path.losses.air[band];
}

/// Macdonald's solution for a rigid half plane x = 0, z < 0, with Fresnel's integral summed in small steps.
double halfPlaneLevel(Vec3 source, Vec3 listener, double frequency) {
  const double k = wavenumberOf(frequency), bent = length(source) + length(listener);
  Wave sum;
  for (const double straight : {distance(source, listener), distance({-source.x, 0, source.z}, listener)}) {
    const double from = std::sqrt(k * (bent - straight));
    // Along a line at 45 degrees in the complex plane, the integrand dies away.
    const Wave turn = std::polar(1.0, std::numbers::pi / 4);
    Wave integral;
    for (int step = 0; step < 20000; ++step) {
      const Wave t = from + turn * ((step + 0.5) * 2e-4);
      integral += std::exp(Wave(0, 1) * t * t) * 2e-4;
    }
    sum += integral * std::polar(std::sqrt(2 / (std::numbers::pi * bent * (bent + straight))), k * straight);
  }
  return 20 * std::log10(std::abs(sum));
}

struct Hole {
  double left, right, bottom, top;
};

/// Rayleigh's integral over a hole in the plane x = 0.05, as the mean power in the low band's octave.
double rayleighPower(Hole hole, Vec3 source, Vec3 listener) {
  constexpr int kSteps = 30;
  const double width = (hole.right - hole.left) / kSteps, height = (hole.top - hole.bottom) / kSteps;
  double power = 0;
  for (const double frequency : {300, 350, 400, 450, 500}) {
    Wave sum;
    for (int i = 0; i < kSteps * kSteps; ++i) {
      const int row = i / kSteps;
      const Vec3 at{0.05, hole.left + (i % kSteps + 0.5) * width, hole.bottom + (row + 0.5) * height};
      const double a = distance(source, at), b = distance(at, listener);
      sum += std::polar(width * height * frequency / (343.2 * a * b), wavenumberOf(frequency) * (a + b));
    }
    power += std::norm(sum) / 5;
  }
  return power;
}

BuiltLevel wallWith(std::initializer_list<Hole> holes, const RigidMotion& motion = {}) {
  BuiltLevel level;
  level.placedBy(motion);
  double from = -kWallEnd;
  for (const Hole hole : holes) {
    level.box({0, from, -kWallEnd}, {0.1, hole.left, kWallEnd})
        .box({0, hole.left, -kWallEnd}, {0.1, hole.right, hole.bottom})
        .box({0, hole.left, hole.top}, {0.1, hole.right, kWallEnd});
    from = hole.right;
  }
  return level.box({0, from, -kWallEnd}, {0.1, kWallEnd, kWallEnd});
}

/// The power of the routes alone, in the low band.
double routesPower(const EarshotPath& path) {
  double power = 0;
  for (const EarshotArrival& arrival : std::span(path.arrivals, path.arrival_count)) {
    if (arrival.kind != EARSHOT_ARRIVAL_TRANSMITTED)
      power += arrival.weight * std::pow(arrival.gain[0] / arrival.distance, 2);
  }
  return power;
}

double decibelsOver(double power, double other) { return 10 * std::log10(power / other); }

constexpr Hole kVent{-0.25, 0.25, -0.25, 0.25}, kFarDoor{2.05, 3.05, -1.05, 1.05};

TEST(Screens, AThinScreenFollowsTheExactSolutionInEveryBand) {
  const Vec3 edge{0.05, 0, 0.05};
  const api::Scene scene = BuiltLevel().box({0.05, -kWallEnd, -kWallEnd}, {0.05, kWallEnd, 0.05}).scene();
  api::Solver solver(scene);
  for (const double degrees : {3.0, 15.0, 30.0, 60.0, 72.0, 80.0}) {
    const double half = degrees * std::numbers::pi / 180;
    const Vec3 source = Vec3{-std::cos(half), 0, -std::sin(half)} * 4.0,
               listener = Vec3{std::cos(half), 0, -std::sin(half)} * 2.5;
    const EarshotPath path = solver.query(toC(edge + listener), toC(edge + source));
    for (int band = 0; band < kBandCount; ++band) {
      EXPECT_NEAR(-path.losses.diffraction[band] - 20 * std::log10(path.arrival.distance),
                  halfPlaneLevel(source, listener, kBandFrequencies[band]), 1)
          << degrees << " " << band;
    }
  }
}

TEST(Screens, TheLossBeginsInPlainSightAndNeverJumps) {
  const api::Scene scene = BuiltLevel().box({0.05, -kWallEnd, -kWallEnd}, {0.05, kWallEnd, 0.05}).scene();
  api::Solver solver(scene);
  const auto lossAt = [&](double height) {
    return solver.query({3, 0, height}, {-3, 0, 0.05}).losses.diffraction[0];
  };
  EXPECT_EQ(lossAt(3), 0);
  EXPECT_EQ(solver.query({3, 0, 0.4}, {-3, 0, 0.05}).status, EARSHOT_PATH_DIRECT);
  EXPECT_GT(lossAt(0.4), 2.5);
  EXPECT_NEAR(lossAt(0.05), 5.3, 0.7);
  for (int step = -50; step < 100; ++step)
    EXPECT_NEAR(lossAt(0.02 * step), lossAt(0.02 * (step + 1)), 0.8) << step;
}

TEST(Screens, AnOpeningFollowsRayleighsIntegralAtAnyAngleToTheGrid) {
  for (const double degrees : {0.0, 30.0}) {
    const RigidMotion motion = RigidMotion::about({}, {0, 0, 1}, degrees, {});
    for (const Hole hole : {kVent, Hole{-0.45, 0.55, -1.05, 1.05}}) {
      const api::Scene scene = wallWith({hole}, motion).scene();
      api::Solver solver(scene);
      std::mt19937 random(4);
      std::vector<double> errors;
      for (int trial = 0; trial < 21; ++trial) {
        const Vec3 source{-3, 0.6, 0.1}, listener = seededPoint(random, {2, -2.5, -1}, {4, 2.5, 1});
        const EarshotPath path = solver.query(toC(motion.apply(listener)), toC(motion.apply(source)));
        errors.push_back(std::abs(decibelsOver(routesPower(path), rayleighPower(hole, source, listener))));
      }
      std::ranges::sort(errors);
      EXPECT_LT(errors[10], 1.5) << degrees << " " << hole.top;
      EXPECT_LT(errors[18], 3.5) << degrees << " " << hole.top;
    }
  }
}

TEST(Screens, ANearVentHidesNoFarDoor) {
  const api::Scene both = wallWith({kVent, kFarDoor}).scene(), vent = wallWith({kVent}).scene(),
                   door = wallWith({kFarDoor}).scene();
  const EarshotVec3 source{-3, 0, 0}, listener{3, 0.1, 0};
  const EarshotPath path = api::Solver(both).query(listener, source);
  EXPECT_EQ(path.status, EARSHOT_PATH_DIRECT);
  const double apart = routesPower(api::Solver(vent).query(listener, source)) +
                       routesPower(api::Solver(door).query(listener, source));
  EXPECT_NEAR(decibelsOver(routesPower(path), apart), 0, 0.3);
}

TEST(Screens, ACurtainedDoorwayHidesNoFarDoor) {
  constexpr Hole kNearDoor{-0.55, 0.55, -1.05, 1.05};
  BuiltLevel level = wallWith({kNearDoor, kFarDoor}).withHeavyCurtains(0.45F);
  for (const double x : {-0.55, 0.65}) level.box({x, -0.6, -1.1}, {x, 0.6, 1.1}, kCurtainSurface);
  const EarshotVec3 source{-3, 0, 0}, listener{3, 0.1, 0};
  const api::Scene both = level.scene(), door = wallWith({kFarDoor}).scene();
  const EarshotPath path = api::Solver(both).query(listener, source);
  const double throughCurtains = std::pow(path.arrival.gain[0] / path.arrival.distance, 2);
  EXPECT_EQ(path.status, EARSHOT_PATH_DIRECT);
  EXPECT_NEAR(decibelsOver(routesPower(path) - throughCurtains,
                           routesPower(api::Solver(door).query(listener, source))),
              0, 0.5);
}

TEST(Screens, TheFourSidesOfAPanelAddInPower) {
  const api::Scene scene = BuiltLevel().box({0.05, -1.05, -1.05}, {0.05, 1.05, 1.05}).scene();
  const EarshotPath path = api::Solver(scene).query({3, 0, 0}, {-3, 0, 0});
  EXPECT_NEAR(decibelsOver(routesPower(path), std::pow(path.arrival.gain[0] / path.arrival.distance, 2)), 6,
              0.5);
  EXPECT_NEAR(path.arrivals[0].weight + path.arrivals[1].weight + path.arrivals[2].weight, 1, 1e-5);
}

TEST(Screens, AFloorAndAWallThatARouteRunsAlongAreNoEdges) {
  const api::Scene scene = BuiltLevel().box({0, 0, 0}, {20, 2, 2.5}).scene();
  const EarshotPath path = api::Solver(scene).query({1, 0.3, 1.6}, {19, 0.2, 0});
  for (int band = 0; band < kBandCount; ++band)
    EXPECT_NEAR(levelInStillAir(path, band), -20 * std::log10(path.arrival.distance), 0.01);
}

TEST(Screens, TheCapAndTheScaleHoldForThemToo) {
  const api::Scene scene = wallWith({kVent}).scene();
  EarshotSolverConfig config = earshot_solver_config();
  config.diffraction_cap = 12;
  config.diffraction_scale = 0.5F;
  EXPECT_NEAR(api::Solver(scene, config).query({2, 3, 0}, {-2, 3, 0}).losses.diffraction[2], 6, 1e-3);
  EXPECT_GT(api::Solver(scene).query({2, 3, 0}, {-2, 3, 0}).losses.diffraction[2], 30);
}

TEST(Screens, ATrackerSettlesOnTheLevelOfAQuery) {
  const api::Scene scene = wallWith({kVent, kFarDoor}).scene();
  api::Solver solver(scene);
  api::Tracker tracker(scene);
  tracker.setSource(0, {-3, 0, 0});
  for (int stop = 0; stop < 12; ++stop) {
    const EarshotVec3 listener{2.5, 0.6 * stop - 3, 0.3};
    tracker.setListener(0, listener);
    for (int update = 0; update < 60; ++update) tracker.update(1 / 60.0F);
    const EarshotPath path = solver.query(listener, {-3, 0, 0});
    for (int band = 0; band < kBandCount; ++band)
      EXPECT_NEAR(tracker.tracked(0, 0).level_db[band], path.level_db[band], 0.02) << stop;
  }
}

}  // namespace
}  // namespace earshot
