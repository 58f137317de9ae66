#include "runtime/paths/volume/volume_solver.h"

namespace earshot {
namespace {

/// The search's lengths are a little too long, as they follow the boxes.
constexpr double kRangeAllowance = 1.05;
constexpr size_t kMostDetours = 16;
constexpr uint64_t kLeastStepsForRivals = 24;

/// A search starts from the end that comes first in this order, so swapping the two changes nothing. That is
/// the end in the smaller box: a search from indoors has less to flood than one from the open.
std::pair<int, Vec3> startingOrderOf(const LevelView& view, Vec3 point) {
  const Int3 voxel = floorToInt(point / view.level().voxelSize);
  const Tile* tile = view.tile(voxel >> kTileShift);
  const uint32_t index = tile ? tile->air.boxAt(voxel & (kTileSize - 1)) : kNoBox;
  if (index == kNoBox) return {0, point};
  const AirBox& box = tile->air.boxes[index];
  return {box.extent(0) * box.extent(1) * box.extent(2), point};
}

}  // namespace

std::optional<RouteStatus> statusOf(Connection connection) {
  if (connection == Connection::kSeparate) return RouteStatus::kBlocked;
  if (connection == Connection::kBeyondReach) return RouteStatus::kOutOfRange;
  if (connection == Connection::kNotLoaded) return RouteStatus::kNotLoaded;
  return {};
}

VolumeSolver::VolumeSolver(size_t capacity, VolumeFlood& flood, Memory* memory)
    : search_(capacity, memory),
      flood_(flood),
      corridor_(memory),
      string_(kMaxWindows, memory),
      tightener_(kMaxRoutePoints, memory),
      corners_(memory),
      detours_(memory) {
  detours_.reserve(kMostDetours);
  corners_.reserve(kMaxRoutePoints);
}

void VolumeSolver::solve(const LevelView& view, const RouteRequest& request, Route& route) {
  const MissWatch watch(view);
  isFromSource_ = startingOrderOf(view, request.source) < startingOrderOf(view, request.listener);
  frame_ = VoxelFrame::near(isFromSource_ ? request.source : request.listener, view.level().voxelSize);
  start_ = frame_.toLocal(request.listener);
  goal_ = frame_.toLocal(request.source);
  if (isFromSource_) std::swap(start_, goal_);
  route.work = 1;
  route.points = {request.listener, request.source};
  const bool isInSight = firstHit(view, frame_, start_, goal_).end == RayEnd::kReached;
  route.status = watch.hasMissed() ? RouteStatus::kNotLoaded : RouteStatus::kDirect;
  if (isInSight || watch.hasMissed()) return;
  route.status = search(view, request, route.work);
  if (isAudible(route.status)) pullTaut(view, request, nullptr, route);
}

size_t VolumeSolver::findRivals(const LevelView& view, const RouteRequest& request, double margin,
                                Route& route, std::span<Route> rivals) {
  // The search meets the closest rivals first, and those are the ones that get much weight.
  const uint64_t limit = std::min(request.budget, search_.expanded() * 3 / 2 + kLeastStepsForRivals);
  search_.findDetours(isFromSource_, static_cast<float>(margin / frame_.voxelSize), limit, detours_);
  route.work = search_.expanded();
  const auto headingOf = [](const Route& of) { return unitOr(of.points[1] - of.points[0], kAhead); };
  const double longest = lengthOfLine<double>(route.points) + margin;
  size_t count = 0;
  for (size_t i = 0; i < std::min(detours_.size(), rivals.size() + 1) && count < rivals.size(); ++i) {
    Route& rival = rivals[count];
    pullTaut(view, request, &detours_[i], rival);
    if (rival.status != RouteStatus::kDiffracted || lengthOfLine<double>(rival.points) > longest) continue;
    const auto isAlike = [&](const Route& other) {
      return dot(headingOf(other), headingOf(rival)) > kSameHeadingCosine;
    };
    count += !isAlike(route) && std::ranges::none_of(rivals.first(count), isAlike);
  }
  return count;
}

RouteStatus VolumeSolver::search(const LevelView& view, const RouteRequest& request, uint64_t& work) {
  const double longest = kRangeAllowance * request.longest / frame_.voxelSize;
  const Connection connection =
      flood_.connect(view, frame_.origin + floorToInt(start_), frame_.origin + floorToInt(goal_), longest);
  if (const std::optional<RouteStatus> status = statusOf(connection)) return *status;

  search_.start(view, frame_, start_, goal_, static_cast<float>(longest));
  const SearchEnd end = search_.run(request.budget);
  work = search_.expanded();
  if (end == SearchEnd::kFound) return RouteStatus::kDiffracted;
  if (end == SearchEnd::kNotLoaded) return RouteStatus::kNotLoaded;
  return end == SearchEnd::kExhausted ? RouteStatus::kOutOfRange : RouteStatus::kUndecided;
}

void VolumeSolver::pullTaut(const LevelView& view, const RouteRequest& request, const Detour* detour,
                            Route& route) {
  route.status = RouteStatus::kUndecided;
  if (!search_.corridor(corridor_.windows(), detour) || !corridor_.findCorners(string_, corners_)) return;
  const MissWatch watch(view);
  tightener_.tighten(view, frame_, string_, corners_);
  route.status = RouteStatus::kNotLoaded;
  if (watch.hasMissed()) return;

  if (isFromSource_) std::ranges::reverse(corners_);
  route.points.assign(1, request.listener);
  for (size_t i = 1; i + 1 < corners_.size(); ++i) route.points.push_back(frame_.toWorld(corners_[i]));
  route.points.push_back(request.source);
  route.status = corners_.size() > 2 ? RouteStatus::kDiffracted : RouteStatus::kDirect;
  if (lengthOfLine<double>(route.points) > request.longest) route.status = RouteStatus::kOutOfRange;
}

}  // namespace earshot
