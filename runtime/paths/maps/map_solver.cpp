#include "runtime/paths/maps/map_solver.h"

#include "runtime/level/voxels/ray.h"
#include "runtime/paths/maps/heights.h"

namespace earshot {
namespace {

/// In cells: how far the ends keep from grid lines, and how far one may be moved out of a closed cell.
constexpr double kOffGridLines = 1e-3;
constexpr int kFurthestOpenCell = 3;
constexpr uint64_t kTicksPerMapStep = 7, kTicksPerLiftedCell = 3;

}  // namespace

size_t storeyAt(const LevelInfo& level, double height) {
  const double z = height / level.voxelSize;
  const auto away = [z](Storey storey) { return std::max({storey.bottom - z, z - storey.top, 0.0}); };
  return std::ranges::min_element(level.storeys, {}, away) - level.storeys.begin();
}

MapSolver::MapSolver(Memory* memory) : window_(memory), search_(memory), corners_(memory) {
  corners_.reserve(kMaxRoutePoints - 2);
}

void MapSolver::start(const RouteRequest& request) {
  request_ = request;
  stage_ = Stage::kLooking;
  size_ = 0;
  shortest_.reset();
  work_ = 0;
  corners_.clear();
}

bool MapSolver::advance(const MapSource& source, uint64_t allowance, uint64_t& ticks, Route& route) {
  window_.readFrom(source);
  std::optional<RouteStatus> status;
  uint64_t spent = 0;
  while (!status && spent < allowance) {
    status = step(source);
    spent += kTicksPerMapStep + window_.takeTicks();
  }
  ticks += spent;
  if (!status) return false;
  route.work = work_;
  route.points.assign({request_.listener, request_.source});
  route.status = status == RouteStatus::kDiffracted ? lift(source, route) : *status;
  if (status == RouteStatus::kDiffracted && source.voxels)
    ticks += kTicksPerLiftedCell *
             static_cast<uint64_t>(lengthOfLine<double>(route.points) / source.level.voxelSize);
  if (!isAudible(route.status)) route.points.clear();
  return true;
}

std::optional<RouteStatus> MapSolver::step(const MapSource& source) {
  if (stage_ == Stage::kLooking) return look(source);
  if (stage_ == Stage::kOpeningSize) return searchNextSize(source);
  const std::optional<CornerOutcome> outcome = search_.step();
  if (!outcome) return {};
  work_ += std::min(search_.work(), query_.budget);
  return stage_ == Stage::kSearchingBack ? explainFailure(*outcome) : noteOutcome(source, *outcome);
}

std::optional<RouteStatus> MapSolver::look(const MapSource& source) {
  const auto& [level, maps, voxels] = source;
  const RayEnd sight = voxels ? firstHit(*voxels, request_.listener, request_.source).end : RayEnd::kStopped;
  if (sight == RayEnd::kNotLoaded || (!voxels && maps.empty())) return RouteStatus::kNotLoaded;
  if (sight == RayEnd::kReached) return RouteStatus::kDirect;

  const size_t a = storeyAt(level, request_.listener.z), b = storeyAt(level, request_.source.z);
  firstStorey_ = std::min(a, b);
  endStorey_ = std::min(std::max(a, b) + 1, level.storeys.size());
  const std::optional<CornerQuery> ends = queryOnMap(source, source.usableSizes() - 1);
  const auto isOpen = [this](Int2 cell, double) { return !window_.isClosed(cell.x, cell.y); };
  if (ends && walkCells(ends->from, ends->to, isOpen)) return RouteStatus::kDiffracted;
  stage_ = Stage::kOpeningSize;
  return {};
}

// A route at one size is open at every finer one, so its length bounds the next search.
std::optional<RouteStatus> MapSolver::searchNextSize(const MapSource& source) {
  const std::optional<CornerQuery> query = queryOnMap(source, size_);
  if (!query) return noteOutcome(source, CornerOutcome::kEnclosed);
  query_ = *query;
  if (shortest_) query_.longest = *shortest_ / window_.cellSize();
  startSearch();
  stage_ = Stage::kSearching;
  return {};
}

void MapSolver::startSearch() {
  query_.budget = request_.budget - work_;
  search_.start(window_, query_);
}

std::optional<RouteStatus> MapSolver::noteOutcome(const MapSource& source, CornerOutcome outcome) {
  if (outcome == CornerOutcome::kFound && !search_.copyCorners(corners_))
    outcome = CornerOutcome::kBudgetSpent;
  if (outcome == CornerOutcome::kFound) {
    shortest_ = search_.length() * window_.cellSize();
    cornerShift_ = window_.shift();
  }
  if (outcome == CornerOutcome::kBudgetSpent)
    return shortest_ ? RouteStatus::kDiffracted : RouteStatus::kUndecided;
  stage_ = Stage::kOpeningSize;
  if (++size_ < source.usableSizes()) return {};

  if (window_.shortestUnseen() < shortest_.value_or(request_.longest)) return RouteStatus::kNotLoaded;
  if (shortest_) return RouteStatus::kDiffracted;
  // A narrow opening may appear in the sizes that have not arrived.
  if (source.usableSizes() < source.level.sizeShifts.size()) return RouteStatus::kNotLoaded;
  if (outcome != CornerOutcome::kTooLong) return explainFailure(outcome);
  std::swap(query_.from, query_.to);
  startSearch();
  stage_ = Stage::kSearchingBack;
  return {};
}

RouteStatus MapSolver::explainFailure(CornerOutcome outcome) const {
  const bool sawAll = std::isinf(window_.shortestUnseen());
  return outcome == CornerOutcome::kEnclosed && sawAll ? RouteStatus::kBlocked : RouteStatus::kOutOfRange;
}

RouteStatus MapSolver::lift(const MapSource& source, Route& route) {
  const LevelInfo& level = source.level;
  Storey band{level.low.z, level.high.z + 2};
  if (!level.storeys.empty()) band = {level.storeys[firstStorey_].bottom, level.storeys[endStorey_ - 1].top};
  const std::optional<MissWatch> watch =
      source.voxels ? std::optional(MissWatch(*source.voxels)) : std::nullopt;
  liftRoute(source, band, corners_, cornerShift_, request_, route);
  if (watch && watch->hasMissed()) return RouteStatus::kNotLoaded;
  if (lengthOfLine<double>(route.points) > request_.longest) return RouteStatus::kOutOfRange;
  return !source.voxels && corners_.empty() ? RouteStatus::kDirect : RouteStatus::kDiffracted;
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
std::optional<CornerQuery> MapSolver::queryOnMap(const MapSource& source, size_t size) {
  window_.open(firstStorey_, endStorey_, size, request_.listener, request_.source);
  const bool mayMoveEnds = size + 1 == source.usableSizes();
  const std::optional<PlanPoint> from = openPointAt(request_.listener, mayMoveEnds);
  const std::optional<PlanPoint> to = openPointAt(request_.source, mayMoveEnds);
  if (!from || !to) return std::nullopt;
  // Movers may stand a little beyond the baked bounds.
  const Int3 rim{kTileSize, kTileSize, 0};
  const Int3 low = (source.level.low - rim) >> window_.shift(),
             high = (source.level.high + rim) >> window_.shift();
  return CornerQuery{*from, *to, {low.x, low.y}, {high.x, high.y}, request_.longest / window_.cellSize()};
}

}  // namespace earshot
