#pragma once

#include <vector>

#include "baker/tools/plot/viewport.h"
#include "runtime/paths/maps/map_window.h"

namespace earshot {

enum class PlanKind : uint8_t {
  kGround,     ///< Floor, what is below it, or nothing.
  kElsewhere,  ///< No floor, but some of the level lies above or far below.
  kLow,        ///< A global occluder that sound passes over.
  kSlanted,    ///< Upright in part, so that it leaves no cell closed.
  kLocal,
  kOpening,  ///< A doorway, a window or a hatch.
  kWall,     ///< Closed on the map, or the hollow of a wall.
};

struct PlanCell {
  static constexpr float kNoGround = -1000;

  PlanKind kind = PlanKind::kGround;
  float ground = kNoGround;  ///< Metres from the storey's floor to the highest solid below the eye.

  bool isWall() const { return kind == PlanKind::kWall || kind == PlanKind::kSlanted; }
};

/// A storey as an architect would draw it.
class FloorPlan {
 public:
  /// Cells are voxels, or as many of them as make `finest` metres.
  FloorPlan(const MapSource& source, size_t storey, const PlanArea& area, double finest);

  double cellSize() const { return cellSize_; }
  PlanCell at(Int2 cell) const {
    const Int2 own{cell.x - origin_.x, cell.y - origin_.y};
    const bool within = own.x >= 0 && own.x < size_.x && own.y >= 0 && own.y < size_.y;
    return within ? cells_[static_cast<size_t>(own.y) * size_.x + own.x] : PlanCell{};
  }
  PlanCell at(PlanPoint metres) const { return at(inCells(metres).cell()); }
  bool has(PlanKind kind) const { return std::ranges::count(cells_, kind, &PlanCell::kind) > 0; }
  bool wallBetween(PlanPoint a, PlanPoint b) const;

 private:
  PlanPoint inCells(PlanPoint metres) const { return {metres.x / cellSize_, metres.y / cellSize_}; }

  double cellSize_;
  Int2 origin_, size_;
  std::vector<PlanCell> cells_;
};

}  // namespace earshot
