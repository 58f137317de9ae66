#include "baker/tools/plot/floor_plan.h"

#include "baker/level/classify/regions.h"
#include "baker/tools/plot/storey_survey.h"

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

/// Only a wall's faces are voxels. The narrow air between them is drawn as they are.
struct Hollows {
  Hollows(const StoreySurvey& survey, double thickest) : inWalls(survey.cut.size()), inOthers(inWalls) {
    BitVolume air = survey.cut;
    air.invert();
    const BitVolume thin = thinParts(air, thickest);
    const Regions regions(air);
    for (int region = 0; region < regions.count(); ++region) {
      int64_t all = 0, narrow = 0, faces = 0, closedFaces = 0;
      for (const BitRun& run : regions.runs(region)) {
        all += run.to - run.from;
        narrow += thin.count(run);
        faces += survey.cut.countBeside(run);
        closedFaces += survey.closed.countBeside(run);
      }
      if (10 * narrow < 9 * all) continue;
      for (const BitRun& run : regions.runs(region))
        (5 * closedFaces > 3 * faces ? inWalls : inOthers).set(run);
    }
  }

  BitVolume inWalls, inOthers;
};

/// Tells doorways and windows from beams, cupboards and walls that slant.
struct OpeningTest {
  /// What hangs overhead is an opening if it is as thin as a wall, and air leads straight through it.
  bool holdsAt(Int3 cell) const {
    return survey.overhead.at(cell.x, cell.y, 0) &&
           std::ranges::any_of(std::array{Int3{1, 0}, Int3{0, 1}}, [&](Int3 way) {
             const int ahead = stepsToAir(cell, way), back = stepsToAir(cell, -way);
             const int beyond = std::max(1, thickest / 3);
             return ahead + back <= thickest + 1 &&
                    isClearAtSomeHeight(cell - way * (back + beyond), way, ahead + back + 2 * beyond);
           });
  }

  int stepsToAir(Int3 at, Int3 way) const {
    const VoxelBounds all{{}, survey.cut.size() - Int3{1, 1, 1}};
    for (int steps = 0; steps <= thickest && all.meets({at, at}) && !survey.closed.at(at.x, at.y, 0);
         ++steps, at = at + way) {
      if (!survey.overhead.at(at.x, at.y, 0)) return survey.cut.at(at.x, at.y, 0) ? thickest + 1 : steps;
    }
    return thickest + 1;
  }

  bool isClearAtSomeHeight(Int3 from, Int3 way, int cells) const {
    Int3 start = (from + origin) * (1 << shift);
    for (start.z = band.bottom; start.z < std::min(band.top, voxels->level().high.z); ++start.z) {
      int step = 0;
      while (step <= cells << shift && !voxels->blocks(start + way * step)) ++step;
      if (step > cells << shift) return true;
    }
    return false;
  }

  const StoreySurvey& survey;
  const LevelView* voxels;  ///< Without them, nothing is overhead.
  Storey band;
  Int3 origin;
  int shift, thickest;
};

}  // namespace

FloorPlan::FloorPlan(const MapSource& source, size_t storey, const PlanArea& area, double finest)
    : cellSize_(source.level.voxelSize) {
  int shift = 0;
  for (; 2 * cellSize_ <= finest; ++shift) cellSize_ *= 2;
  origin_ = inCells(area.low).cell();
  size_ = {inCells(area.high).cell().x - origin_.x + 1, inCells(area.high).cell().y - origin_.y + 1};
  const StoreySurvey survey(source, storey, origin_, size_, shift);
  const Hollows hollows(survey, kThickestWall / cellSize_);
  const OpeningTest opening{survey,
                            source.voxels,
                            source.level.storeys[storey],
                            {origin_.x, origin_.y},
                            shift,
                            std::max(1, static_cast<int>(kThickestWall / cellSize_))};

  const auto kindAt = [&](int x, int y, float ground) {
    if (survey.closed.at(x, y, 0) || hollows.inWalls.at(x, y, 0)) return PlanKind::kWall;
    if (!hollows.inOthers.at(x, y, 0) && opening.holdsAt({x, y})) return PlanKind::kOpening;
    if (survey.cut.at(x, y, 0) && survey.overhead.at(x, y, 0)) return PlanKind::kSlanted;
    if (survey.local.at(x, y, 0) && !survey.cut.at(x, y, 0)) return PlanKind::kLocal;
    if (ground > kLowestObstacle) return PlanKind::kLow;
    return ground == PlanCell::kNoGround && survey.anywhere.at(x, y, 0) ? PlanKind::kElsewhere
                                                                        : PlanKind::kGround;
  };
  cells_.reserve(survey.ground.size());
  for (int y = 0; y < size_.y; ++y) {
    for (int x = 0; x < size_.x; ++x) {
      const float ground = hollows.inOthers.at(x, y, 0) ? 2.0F : survey.ground[cells_.size()];
      cells_.push_back({kindAt(x, y, ground), ground});
    }
  }
}

bool FloorPlan::wallBetween(PlanPoint a, PlanPoint b) const {
  return !walkCells(inCells(a), inCells(b), [this](Int2 cell, double) { return !at(cell).isWall(); });
}

}  // namespace earshot
