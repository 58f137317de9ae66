#include "baker/plot/floor_plan.h"

#include "baker/classify/regions.h"
#include "baker/plot/storey_survey.h"

namespace earshot {
namespace {

/// Metres.
constexpr double kThickestWall = 0.9, kLowestObstacle = 0.25;

/// The cells of `plane` that no square of about `width` cells within it covers.
BitVolume thinParts(const BitVolume& plane, double width) {
  const int steps = std::max(1, static_cast<int>(width / 2));
  BitVolume thick = plane;
  for (int pass = 0; pass < 2; ++pass) {
    thick.invert();
    for (int step = 0; step < steps; ++step) thick.dilate();
  }
  BitVolume thin = plane;
  thin.remove(thick);
  return thin;
}

/// The regions of `plane` whose runs are `wanted`.
template <class Wanted>
BitVolume regionsWhere(const BitVolume& plane, Wanted wanted) {
  const Regions regions(plane);
  BitVolume kept(plane.size());
  for (int region = 0; region < regions.count(); ++region) {
    if (!wanted(regions.runs(region))) continue;
    for (const BitRun& run : regions.runs(region)) kept.set(run);
  }
  return kept;
}

/// Only a wall's faces are voxels. The narrow air between them is drawn as wall too.
BitVolume wallHollows(const StoreySurvey& survey, double thickest) {
  BitVolume air = survey.cut;
  air.invert();
  const BitVolume thin = thinParts(air, thickest);
  return regionsWhere(air, [&thin](std::span<const BitRun> runs) {
    int64_t all = 0, narrow = 0;
    for (const BitRun& run : runs) {
      all += run.to - run.from;
      narrow += thin.count(run);
    }
    return 10 * narrow >= 9 * all;
  });
}

/// What hangs overhead is an opening where it is as thin as a wall, and joins one.
BitVolume openingsOf(const StoreySurvey& survey, const BitVolume& hollows, double thickest) {
  BitVolume thin = thinParts(survey.overhead, thickest);
  thin.remove(hollows);
  return regionsWhere(thin, [&survey](std::span<const BitRun> runs) {
    int64_t all = 0, byWall = 0;
    for (const BitRun& run : runs) {
      all += run.to - run.from;
      byWall += survey.closed.countBeside(run);
    }
    // A cornice runs along its wall; a lintel meets it end on.
    return byWall > 0 && 3 * byWall <= 2 * all;
  });
}

}  // namespace

FloorPlan::FloorPlan(const MapSource& source, size_t storey, const PlanArea& area, double finest)
    : cellSize_(source.level.voxelSize) {
  int shift = 0;
  for (; 2 * cellSize_ <= finest; ++shift) cellSize_ *= 2;
  origin_ = inCells(area.low).cell();
  size_ = {inCells(area.high).cell().x - origin_.x + 1, inCells(area.high).cell().y - origin_.y + 1};
  const StoreySurvey survey(source, storey, origin_, size_, shift);
  const BitVolume hollows = wallHollows(survey, kThickestWall / cellSize_);
  const BitVolume openings = openingsOf(survey, hollows, kThickestWall / cellSize_);

  const auto kindAt = [&](int x, int y, float ground) {
    if (survey.closed.at(x, y, 0) || hollows.at(x, y, 0)) return PlanKind::kWall;
    if (openings.at(x, y, 0)) return PlanKind::kOpening;
    if (survey.local.at(x, y, 0) && !survey.cut.at(x, y, 0)) return PlanKind::kLocal;
    return ground > kLowestObstacle ? PlanKind::kLow : PlanKind::kGround;
  };
  cells_.reserve(survey.ground.size());
  for (int y = 0; y < size_.y; ++y) {
    for (int x = 0; x < size_.x; ++x) {
      const float ground = survey.ground[cells_.size()];
      cells_.push_back({kindAt(x, y, ground), ground});
    }
  }
}

bool FloorPlan::wallBetween(PlanPoint a, PlanPoint b) const {
  return !walkCells(inCells(a), inCells(b),
                    [this](Int2 cell, double) { return at(cell).kind != PlanKind::kWall; });
}

}  // namespace earshot
