#include "tests/support/walk.h"

namespace earshot {
namespace {

constexpr int kUpdatesToSettle = 20;
/// After this many at a halt, the tracker may hurry to settle.
constexpr int kUpdatesAtWalkingLimits = 10;

void noteJump(const EarshotTracked& before, const EarshotTracked& after, bool isHurried,
              WalkFigures& figures) {
  double& decibels = isHurried ? figures.hurriedDecibels : figures.decibels;
  double& degrees = isHurried ? figures.hurriedDegrees : figures.degrees;
  std::array<std::array<double, kBandCount>, 2> powers{};
  std::array<Vec3, 2> directions;
  for (const int when : {0, 1}) {
    const EarshotTracked& tracked = when ? after : before;
    for (const EarshotArrival& arrival : std::span(tracked.arrivals, tracked.arrival_count)) {
      for (int band = 0; band < kBandCount; ++band)
        powers[when][band] += arrival.weight * std::pow(arrival.gain[band] / arrival.distance, 2);
      if (arrival.kind != EARSHOT_ARRIVAL_TRANSMITTED)
        directions[when] = directions[when] + fromC(arrival.direction) * arrival.weight;
    }
  }
  for (int band = 0; band < kBandCount; ++band) {
    const double change = 10 * std::log10(std::max(powers[1][band], 1e-9) / std::max(powers[0][band], 1e-9));
    decibels = std::max(decibels, std::abs(change));
  }
  degrees = std::max(degrees, degreesApart(directions[0], directions[1]));
  figures.statusChanges += before.status != after.status;
  figures.updatesWithRivals +=
      after.arrival_count > 1 && after.arrivals[1].kind == EARSHOT_ARRIVAL_DIFFRACTED;
}

bool hasSettledOn(const EarshotTracked& tracked, const EarshotPath& path) {
  if (tracked.status != path.status || !tracked.is_exact) return false;
  for (int band = 0; band < EARSHOT_BAND_COUNT; ++band) {
    if (path.level_db[band] > -90 && std::abs(tracked.level_db[band] - path.level_db[band]) > 0.5)
      return false;
  }
  // Of two routes that are as loud, either may be the heaviest.
  const EarshotArrival& heaviest = tracked.arrivals[0];
  const auto isAlike = [&](const EarshotArrival& arrival) {
    return degreesApart(fromC(heaviest.direction), fromC(arrival.direction)) < 5 &&
           std::abs(heaviest.distance - arrival.distance) < 0.01 * arrival.distance + 0.01;
  };
  return !isHeard(path) || std::any_of(path.arrivals, path.arrivals + path.arrival_count, isAlike);
}

}  // namespace

std::vector<Vec3> stepsAlong(std::span<const Vec3> line) {
  std::vector<Vec3> steps;
  double along = 0;
  for (size_t i = 1; i < line.size(); ++i) {
    const double leg = distance(line[i - 1], line[i]);
    while (along < leg) {
      steps.push_back(mix(line[i - 1], line[i], along / leg));
      along += kWalkingSpeed * kUpdateSeconds;
    }
    along -= leg;
  }
  return steps;
}

std::vector<Vec3> stepsBetween(api::Solver& solver, std::span<const Vec3> stops) {
  std::vector<Vec3> line{stops.front()};
  for (const Vec3 stop : stops.subspan(1)) {
    const EarshotPath path = solver.query(toC(line.back()), toC(stop));
    for (uint32_t i = 1; i < path.point_count; ++i) line.push_back(fromC(path.points[i]));
  }

  // A head keeps clear of the corners that sound grazes, where there is room.
  const auto sees = [&](Vec3 from, Vec3 to) { return solver.query(toC(from), toC(to)).point_count == 2; };
  for (const double clearance : {0.05, 0.1, 0.15}) {
    for (size_t i = 1; i + 1 < line.size(); ++i) {
      const Vec3 moved =
          line[i] +
          unitOr(unitOr(line[i] - line[i - 1], {}) + unitOr(line[i] - line[i + 1], {}), {}) * clearance;
      if (sees(line[i], moved) && sees(line[i - 1], moved) && sees(moved, line[i + 1])) line[i] = moved;
    }
  }
  return stepsAlong(line);
}

WalkFigures walkPast(const api::Scene& scene, std::span<const Vec3> steps, std::span<const Vec3> sources,
                     size_t haltEvery) {
  api::Solver solver(scene);
  api::Tracker tracker(scene);
  for (uint32_t source = 0; source < sources.size(); ++source)
    tracker.setSource(source, toC(sources[source]));
  std::vector<EarshotTracked> last(sources.size());
  WalkFigures figures;
  for (size_t step = 0; step < steps.size(); ++step) {
    const bool halts = (step + 1) % haltEvery == 0;
    tracker.setListener(0, toC(steps[step]));
    for (int update = 0; update <= (halts ? kUpdatesToSettle : 0); ++update) {
      tracker.update(kUpdateSeconds);
      for (uint32_t source = 0; source < sources.size(); ++source) {
        const EarshotTracked now = tracker.tracked(0, source);
        if (step > 0 && distance(steps[step], sources[source]) > 1)
          noteJump(last[source], now, update > kUpdatesAtWalkingLimits, figures);
        last[source] = now;
      }
    }
    for (size_t source = 0; halts && source < sources.size(); ++source) {
      ++figures.halts;
      figures.unsettled += !hasSettledOn(last[source], solver.query(toC(steps[step]), toC(sources[source])));
    }
  }
  return figures;
}

}  // namespace earshot
