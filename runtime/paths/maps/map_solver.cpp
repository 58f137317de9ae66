#include "runtime/paths/maps/map_solver.h"

#include "runtime/level/voxels/ray.h"
#include "runtime/paths/maps/heights.h"

namespace earshot {
namespace {

/// In cells: how far the ends keep from grid lines, and how far one may be moved out of a closed cell.
constexpr double kOffGridLines = 1e-3;
constexpr int kFurthestOpenCell = 3;

}  // namespace

size_t storeyAt(const LevelInfo& level, double height) {
  const double z = height / level.voxelSize;
  const auto away = [z](Storey storey) { return std::max({storey.bottom - z, z - storey.top, 0.0}); };
  return std::ranges::min_element(level.storeys, {}, away) - level.storeys.begin();
}

MapSolver::MapSolver(Memory* memory) : window_(memory), search_(memory), corners_(memory) {
  corners_.reserve(kMaxRoutePoints - 2);
}

void MapSolver::solve(const LevelInfo& level, const LevelMaps& maps, const LevelView* voxels,
                      const RouteRequest& request, Route& route) {
  route.points.clear();
  route.work = 0;
  const RayEnd sight = voxels ? firstHit(*voxels, request.listener, request.source).end : RayEnd::kStopped;
  if (sight == RayEnd::kNotLoaded || (!voxels && maps.empty())) {
    route.status = RouteStatus::kNotLoaded;
    return;
  }
  if (sight == RayEnd::kReached) {
    route.status = RouteStatus::kDirect;
    route.points.assign({request.listener, request.source});
    return;
  }

  const size_t a = storeyAt(level, request.listener.z), b = storeyAt(level, request.source.z);
  const Task task{
      {level, maps, voxels}, request, std::min(a, b), std::min(std::max(a, b) + 1, level.storeys.size())};
  route.status = findPlan(task, route.work);
  if (!isAudible(route.status)) return;
  Storey band{level.low.z, level.high.z + 2};
  if (!level.storeys.empty())
    band = {level.storeys[task.firstStorey].bottom, level.storeys[task.endStorey - 1].top};
  const std::optional<MissWatch> watch = voxels ? std::optional(MissWatch(*voxels)) : std::nullopt;
  liftRoute(task.source, band, corners_, cornerShift_, request, route);
  if (!voxels && corners_.empty()) route.status = RouteStatus::kDirect;
  if (lengthOfLine<double>(route.points) > request.longest) route.status = RouteStatus::kOutOfRange;
  if (watch && watch->hasMissed()) route.status = RouteStatus::kNotLoaded;
  if (!isAudible(route.status)) route.points.clear();
}

RouteStatus MapSolver::findPlan(const Task& task, uint64_t& work) {
  corners_.clear();
  openSize(task, task.source.usableSizes() - 1);
  const std::optional<CornerQuery> ends = queryOnMap(task, true);
  const auto isOpen = [this](Int2 cell, double) { return !window_.isClosed(cell.x, cell.y); };
  return ends && walkCells(ends->from, ends->to, isOpen) ? RouteStatus::kDiffracted : searchSizes(task, work);
}

// A route at one size is open at every finer one, so its length bounds the next search.
RouteStatus MapSolver::searchSizes(const Task& task, uint64_t& work) {
  const size_t sizes = task.source.usableSizes();
  std::optional<double> shortest;
  for (size_t size = 0; size < sizes; ++size) {
    const bool isFinest = size + 1 == sizes;
    openSize(task, size);
    std::optional<CornerQuery> query = queryOnMap(task, isFinest);
    CornerOutcome outcome = CornerOutcome::kEnclosed;
    if (query) {
      if (shortest) query->longest = *shortest / window_.cellSize();
      query->budget = task.request.budget - work;
      outcome = search_.run(window_, *query);
      work += std::min(search_.work(), query->budget);
    }
    if (outcome == CornerOutcome::kFound && !search_.copyCorners(corners_))
      outcome = CornerOutcome::kBudgetSpent;
    if (outcome == CornerOutcome::kFound) {
      shortest = search_.length() * window_.cellSize();
      cornerShift_ = window_.shift();
    }
    if (outcome == CornerOutcome::kBudgetSpent)
      return shortest ? RouteStatus::kDiffracted : RouteStatus::kUndecided;
    if (!isFinest) continue;
    if (window_.shortestUnseen() < shortest.value_or(task.request.longest)) return RouteStatus::kNotLoaded;
    if (!shortest) return explainFailure(task, query.value_or(CornerQuery{}), outcome, work);
  }
  return RouteStatus::kDiffracted;
}

RouteStatus MapSolver::explainFailure(const Task& task, CornerQuery query, CornerOutcome outcome,
                                      uint64_t& work) {
  // A narrow opening may appear in the sizes that have not arrived.
  if (task.source.usableSizes() < task.source.level.sizeShifts.size()) return RouteStatus::kNotLoaded;
  if (outcome == CornerOutcome::kTooLong) {
    // The listener may be in the open, and the source shut in.
    std::swap(query.from, query.to);
    query.budget = task.request.budget - work;
    outcome = search_.run(window_, query);
    work += std::min(search_.work(), query.budget);
  }
  const bool sawAll = std::isinf(window_.shortestUnseen());
  return outcome == CornerOutcome::kEnclosed && sawAll ? RouteStatus::kBlocked : RouteStatus::kOutOfRange;
}

void MapSolver::openSize(const Task& task, size_t size) {
  window_.open(task.source, task.firstStorey, task.endStorey, size, task.request.listener,
               task.request.source);
}

std::optional<PlanPoint> MapSolver::openPointAt(Vec3 point, bool mayMove) {
  const PlanPoint at{point.x / window_.cellSize(), point.y / window_.cellSize()};
  const int reach = mayMove ? kFurthestOpenCell : 0;
  std::optional<PlanPoint> nearest;
  for (int32_t y = at.cell().y - reach; y <= at.cell().y + reach; ++y) {
    for (int32_t x = at.cell().x - reach; x <= at.cell().x + reach; ++x) {
      const PlanPoint within{std::clamp(at.x, x + kOffGridLines, x + 1 - kOffGridLines),
                             std::clamp(at.y, y + kOffGridLines, y + 1 - kOffGridLines)};
      if ((!nearest || distance(at, within) < distance(at, *nearest)) && !window_.isClosed(x, y))
        nearest = within;
    }
  }
  return nearest;
}

// Only at the finest size may an end leave a closed cell: at a coarse one it could cross its wall.
std::optional<CornerQuery> MapSolver::queryOnMap(const Task& task, bool mayMoveEnds) {
  const std::optional<PlanPoint> from = openPointAt(task.request.listener, mayMoveEnds);
  const std::optional<PlanPoint> to = openPointAt(task.request.source, mayMoveEnds);
  if (!from || !to) return std::nullopt;
  // Movers may stand a little beyond the baked bounds.
  const Int3 rim{kTileSize, kTileSize, 0};
  const Int3 low = (task.source.level.low - rim) >> window_.shift(),
             high = (task.source.level.high + rim) >> window_.shift();
  return CornerQuery{*from, *to, {low.x, low.y}, {high.x, high.y}, task.request.longest / window_.cellSize()};
}

}  // namespace earshot
