#include "runtime/paths/maps/map_solver.h"

#include <random>

#include <gtest/gtest.h>

#include "tests/support/allocations.h"
#include "tests/support/drawn_maps.h"

namespace earshot {
namespace {

class MapsAlone {
 public:
  explicit MapsAlone(const DrawnMaps& drawn, size_t chunks = SIZE_MAX)
      : level_(drawn.level()), maps_(drawn.received(chunks)) {}

  RouteStatus solve(const RouteRequest& request) {
    const uint64_t before = heapAllocations();
    solver_.start(request);
    uint64_t ticks = 0;
    while (!solver_.advance({level_, maps_}, 1, ticks, route)) continue;
    EXPECT_EQ(heapAllocations(), before);
    return route.status;
  }
  double length() const { return lengthOfLine<double>(route.points); }

  Route route{heapMemory()};

 private:
  LevelInfo level_;
  LevelMaps maps_;
  MapSolver solver_{heapMemory()};
};

/// A room of 10 by 6 m. Its middle wall has a slit of 0.1 m at y = 1, and a wide door at y = 4 to 5.6.
DrawnMaps roomWithDoorAndSlit() {
  DrawnMaps maps;
  maps.close({0, 0}, {100, 0}).close({0, 60}, {100, 60}).close({0, 0}, {0, 60}).close({100, 0}, {100, 60});
  return maps.close({50, 0}, {50, 39}).close({50, 56}, {50, 60}).open({50, 10});
}

constexpr RouteRequest kAcrossTheWall{{3, 1.5, 1}, {7, 1.5, 1}};
const double kByTheSlit = std::hypot(2, 0.4) + 0.1 + std::hypot(1.9, 0.4);

TEST(MapSolver, TakesTheHeightsFromTheEndsWithoutVoxels) {
  MapsAlone maps(roomWithDoorAndSlit());
  EXPECT_EQ(maps.solve({{3, 4.5, 1}, {7, 4.5, 2}}), RouteStatus::kDirect);
  ASSERT_EQ(maps.solve({{3, 1.5, 0.5}, {7, 1.5, 2.5}}), RouteStatus::kDiffracted);
  EXPECT_NEAR(maps.length(), std::hypot(kByTheSlit, 2), 0.003);
  EXPECT_NEAR((maps.route.points[1].z - 0.5) / std::hypot(2, 0.4), 2 / kByTheSlit, 0.003);
}

TEST(MapSolver, GoesFinerWhileItsBudgetLasts) {
  MapsAlone maps(roomWithDoorAndSlit());
  std::vector<int> decimetres;
  RouteRequest request = kAcrossTheWall;
  for (request.budget = 1; request.budget < 1000; ++request.budget) {
    const RouteStatus status = maps.solve(request);
    ASSERT_LE(maps.route.work, request.budget);
    const int found = status == RouteStatus::kUndecided ? 0 : static_cast<int>(10 * maps.length());
    if (decimetres.empty() || decimetres.back() != found) decimetres.push_back(found);
  }
  EXPECT_EQ(decimetres, (std::vector{0, 65, 64, 40}));
}

TEST(MapSolver, AnswersFromEveryPrefixOfTheStream) {
  EXPECT_EQ(MapsAlone(roomWithDoorAndSlit(), 0).solve(kAcrossTheWall), RouteStatus::kNotLoaded);
  for (const size_t chunks : {1, 2, 3}) {
    MapsAlone maps(roomWithDoorAndSlit(), chunks);
    ASSERT_EQ(maps.solve(kAcrossTheWall), RouteStatus::kDiffracted);
    EXPECT_NEAR(maps.length(), chunks < 3 ? 6.5 : kByTheSlit, 0.1);
    EXPECT_EQ(maps.solve({{3, 1.5, 1}, {-3, 1.5, 1}}),
              chunks < 3 ? RouteStatus::kNotLoaded : RouteStatus::kBlocked);
  }
}

TEST(MapSolver, SaysWhichRegionsHaveNotArrived) {
  MapsAlone maps(roomWithDoorAndSlit().close({5000, 0}, {5000, 60}), 1);
  EXPECT_EQ(maps.solve(kAcrossTheWall), RouteStatus::kDiffracted);
  EXPECT_EQ(maps.solve({{498, 1.5, 1}, {502, 1.5, 1}}), RouteStatus::kNotLoaded);
}

TEST(MapSolver, TellsBlockedFromOutOfRange) {
  MapsAlone maps(roomWithDoorAndSlit().close({-900, -900}, {-900, -900}));
  EXPECT_EQ(maps.solve({kAcrossTheWall.listener, kAcrossTheWall.source, 4.05}), RouteStatus::kOutOfRange);
  EXPECT_EQ(maps.solve({{-2, 1, 1}, {3, 1, 1}, 30}), RouteStatus::kBlocked);
  EXPECT_EQ(maps.solve({{3, 1, 1}, {-2, 1, 1}, 30}), RouteStatus::kBlocked);
  ASSERT_EQ(maps.solve({{12, 3, 1}, {-2, 3, 1}}), RouteStatus::kDiffracted) << "round the outside";
  EXPECT_NEAR(maps.length(), std::hypot(1.9, 3) + 10.1 + std::hypot(2, 3), 0.01);
}

TEST(MapSolver, UsesTheMinimumOfTheStoreysThatTheEndsSpan) {
  MapsAlone maps(roomWithDoorAndSlit().close({20, 0}, {20, 60}, 1));
  EXPECT_EQ(maps.solve({{1, 3, 1}, {3, 3, 1}}), RouteStatus::kDirect);
  EXPECT_EQ(maps.solve({{1, 3, 4}, {3, 3, 4}}), RouteStatus::kDiffracted);
  EXPECT_EQ(maps.solve({{1, 3, 4}, {3, 3, 1}}), RouteStatus::kDirect);
}

TEST(MapSolver, LetsNothingThroughCellsThatShareACorner) {
  DrawnMaps diamond;
  for (int i = 0; i <= 20; ++i) {
    for (const Int2 cell : {Int2{i, 20 - i}, Int2{-i, 20 - i}, Int2{i, i - 20}, Int2{-i, i - 20}})
      diamond.close(cell, cell);
  }
  MapsAlone maps(diamond);
  EXPECT_EQ(maps.solve({{0.05, 0.15, 1}, {3.05, 3.15, 1}}), RouteStatus::kBlocked);
  EXPECT_EQ(maps.solve({{0, 0.1, 1}, {3, 3.1, 1}}), RouteStatus::kBlocked);
}

bool isOpenSegment(const DrawnMaps& maps, PlanPoint a, PlanPoint b) {
  return walkCells(a, b, [&maps](Int2 cell, double) { return !maps.isClosed(cell); });
}

/// Dijkstra over every point that lies just off a closed cell's corner. In cells; infinite with no route.
double shortestByBruteForce(const DrawnMaps& maps, PlanPoint from, PlanPoint to, int reach) {
  std::vector<PlanPoint> points{to, from};
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      std::vector<PlanPoint> beside;
      for (int i = 0; i < 4; ++i) {
        if (maps.isClosed({x - i % 2, y - i / 2}))
          beside.push_back({x + (i % 2 ? 1e-5 : -1e-5), y + (i / 2 ? 1.3e-5 : -1.3e-5)});
      }
      if (beside.size() == 1) points.push_back(beside[0]);
    }
  }
  std::vector<double> way(points.size(), INFINITY);
  way[1] = 0;
  for (;;) {
    const size_t next = std::ranges::min_element(way) - way.begin();
    if (next == 0) return way[0];
    for (size_t i = 0; i < points.size(); ++i) {
      const double longer = way[next] + distance(points[next], points[i]);
      if (longer < way[i] && isOpenSegment(maps, points[next], points[i])) way[i] = longer;
    }
    points.erase(points.begin() + static_cast<ptrdiff_t>(next));
    way.erase(way.begin() + static_cast<ptrdiff_t>(next));
  }
}

TEST(MapSolver, FindsTheShortestRouteThatBruteForceDoes) {
  int bent = 0, blocked = 0;
  for (unsigned seed = 0; seed < 25; ++seed) {
    std::mt19937 random(seed);
    const auto anywhere = [&random] { return static_cast<int>(random() % 28) - 14; };
    DrawnMaps drawn;
    for (unsigned i = 0; i < 12 + 2 * seed; ++i) {
      const Int2 low{anywhere(), anywhere()};
      const int wide = random() % (seed % 2 ? 14 : 4);
      drawn.close(low, i % 2 ? Int2{low.x + wide, low.y} : Int2{low.x, low.y + wide});
    }
    MapsAlone maps(drawn);
    for (int pair = 0; pair < 10; ++pair) {
      const PlanPoint from{anywhere() + 0.5, anywhere() + 0.5},
          to{anywhere() + 0.5, anywhere() + (pair % 2 ? 0.5 : 0.13)};
      if (drawn.isClosed(from.cell()) || drawn.isClosed(to.cell())) continue;
      const double expected = shortestByBruteForce(drawn, from, to, 29) / 10;
      const RouteStatus status = maps.solve({{from.x / 10, from.y / 10, 1}, {to.x / 10, to.y / 10, 1}});
      ASSERT_EQ(status == RouteStatus::kBlocked, std::isinf(expected)) << seed << ", " << pair;
      if (isAudible(status)) {
        EXPECT_NEAR(maps.length(), expected, 0.003 * maps.route.points.size()) << seed << ", " << pair;
      }
      bent += status == RouteStatus::kDiffracted;
      blocked += status == RouteStatus::kBlocked;
    }
  }
  EXPECT_GT(bent, 80);
  EXPECT_GT(blocked, 3);
}

}  // namespace
}  // namespace earshot
