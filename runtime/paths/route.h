#pragma once

#include <limits>

#include "formats/memory.h"
#include "formats/vec.h"

namespace earshot {

/// In the order of EarshotPathStatus.
enum class RouteStatus { kDirect, kDiffracted, kBlocked, kOutOfRange, kUndecided, kNotLoaded };

constexpr bool isAudible(RouteStatus status) {
  return status == RouteStatus::kDirect || status == RouteStatus::kDiffracted;
}

/// A path of 100 m through rough caves has about 30.
constexpr size_t kMaxRoutePoints = 512;

/// Where a map solver takes the height of a corner from.
enum class ElevationRule { kNearestToLine, kNearestToListener, kTallestOpening };

/// A hasty search takes the first way that it finds through the air, and looks for no other.
enum class Care { kThorough, kHasty };

struct RouteRequest {
  /// Metres, finite, within the voxels' range, and no further apart than `longest`. If the file has voxels,
  /// both lie in air voxels.
  Vec3 listener, source;
  double longest = 100;  ///< Metres. A longer route is out of range.
  /// The cells or boxes that the search may expand.
  uint64_t budget = std::numeric_limits<uint64_t>::max();
  ElevationRule elevation = ElevationRule::kNearestToLine;
  Care care = Care::kThorough;
};

/// What a solver finds.
struct Route {
  explicit Route(Memory* memory) : points(memory) { points.reserve(kMaxRoutePoints + 2); }

  RouteStatus status = RouteStatus::kBlocked;
  /// If it is audible: the listener, the corners, then the source; kMaxRoutePoints at most. The distance is
  /// the length of this line, and the direction that of its first leg.
  Vector<Vec3> points;
  uint64_t work = 0;  ///< How much of the budget was spent.
};

template <class T>
T lengthOfLine(std::span<const Vec3Of<T>> points) {
  T sum = 0;
  for (size_t i = 1; i < points.size(); ++i) sum += distance(points[i - 1], points[i]);
  return sum;
}

/// How much longer a route is than the straight line between its ends.
inline float detourOf(std::span<const Vec3> route) {
  return static_cast<float>(std::max(0.0, lengthOfLine(route) - distance(route.front(), route.back())));
}

}  // namespace earshot
