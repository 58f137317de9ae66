// The shortest route at any angle over a map's open cells. It bends only at convex corners, so A* runs over
// those. The corners in sight of one are found by sweeping beams row by row, 64 cells at a time, and only in
// the directions that keep the route taut, as in Harabor and others, "Optimal Any-Angle Pathfinding in
// Practice" (2016).
#pragma once

#include "runtime/core/grid_index.h"
#include "runtime/paths/maps/map_window.h"
#include "runtime/paths/maps/plan_line.h"

namespace earshot {

/// A grid point that has one closed cell among its four.
struct MapCorner {
  Int2 at;
  Int2 closed;  ///< The way to that cell: ±1 on each axis.
};

/// All in cells.
struct CornerQuery {
  PlanPoint from, to;  ///< In open cells, and on no grid line.
  Int2 low, high;      ///< All cells beyond these are open.
  double longest = 0;
  uint64_t budget = 0;  ///< Rows that beams may cross.
};

enum class CornerOutcome { kFound, kEnclosed, kTooLong, kBudgetSpent };

class CornerSearch {
 public:
  explicit CornerSearch(Memory* memory);

  void start(MapWindow& map, const CornerQuery& query);
  /// Takes a beam across a row, or sends out the beams of a corner. Nothing until the search is over.
  std::optional<CornerOutcome> step();

  uint64_t work() const { return work_; }
  /// After kFound: the route's length, and its corners from the start on. False if they do not fit `corners`.
  double length() const { return best_; }
  bool copyCorners(Vector<MapCorner>& corners) const;

 private:
  /// They make about 2 MB of scratch space. A search that needs more is undecided.
  static constexpr size_t kMostCorners = 16384;
  static constexpr size_t kMostBeams = 4096;
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Node {
    MapCorner corner;
    double travelled = 0;
    uint32_t parent = kNone;
    bool expanded = false;
  };

  struct Waiting {
    double estimate;
    uint32_t node;

    bool operator<(const Waiting& other) const {
      return estimate != other.estimate ? estimate > other.estimate : node > other.node;
    }
  };

  /// The rays from the root that are about to enter `row`, by their change of x for each cell of y.
  struct Beam {
    int way;  ///< Along y: ±1.
    int32_t row;
    double least, most;
  };

  PlanPoint positionOf(uint32_t node) const;
  void expand(uint32_t node);
  void crossRow(const Beam& beam);
  void crossRun(Beam beam, int32_t from, int32_t to);
  void findCorners(int32_t y, int32_t from, int32_t to);
  void followLine(int way);
  void reach(MapCorner corner);
  /// The first cell from x on in `row` that is closed (or open), or `end`.
  int32_t nextCell(int32_t x, int32_t end, int32_t row, bool closed);

  MapWindow* map_ = nullptr;
  CornerQuery query_;
  Int2 low_, high_;  ///< The cells that a route may use.
  GridIndex index_;
  Vector<Node> nodes_;
  Vector<Waiting> waiting_;
  Vector<Beam> beams_;
  uint32_t root_ = 0, last_ = kNone;
  PlanPoint rootAt_;
  double best_ = 0;
  uint64_t work_ = 0;
  bool cutShort_ = false, overflowed_ = false;
};

}  // namespace earshot
