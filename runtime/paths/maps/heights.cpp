#include "runtime/paths/maps/heights.h"

#include <optional>

namespace earshot {
namespace {

/// In voxels: how far a route keeps from what it passes, and how far up and down air is looked for.
constexpr double kRouteClearance = 0.02;
constexpr int32_t kFurthestAir = 512;

/// The voxels above one another at a few cells, which are air where all of the cells are.
class AirColumn {
 public:
  AirColumn(const LevelView& view, Storey band, std::span<const Int2> cells)
      : view_(view), band_(band), cells_(cells) {}

  bool isAir(int32_t z) const {
    return z >= band_.bottom && z < band_.top && std::ranges::none_of(cells_, [&](Int2 cell) {
             return view_.blocks({cell.x, cell.y, z});
           });
  }

  /// Heights are in voxels.
  std::optional<double> nearest(double wanted) const {
    const auto start = static_cast<int32_t>(std::floor(wanted));
    if (isAir(start)) return wanted;
    for (int32_t step = 1; step <= kFurthestAir; ++step) {
      const double above = start + step + kRouteClearance, below = start - step + 1 - kRouteClearance;
      const bool up = isAir(start + step), down = isAir(start - step);
      if (up || down) return up && (!down || above - wanted <= wanted - below) ? above : below;
    }
    return std::nullopt;
  }

  std::optional<double> middleOfTallest(double near) const {
    const auto start = static_cast<int32_t>(std::floor(near));
    std::optional<double> middle;
    int32_t tallest = 0, run = 0;
    for (int32_t z = std::max(band_.bottom, start - kFurthestAir);
         z < std::min(band_.top, start + kFurthestAir); ++z) {
      run = isAir(z) ? run + 1 : 0;
      if (run <= tallest) continue;
      tallest = run;
      middle = z + 1 - run / 2.0;
    }
    return middle;
  }

 private:
  const LevelView& view_;
  Storey band_;
  std::span<const Int2> cells_;
};

/// Works in voxels, on a line whose first and last points stay as they are.
class RouteLifter {
 public:
  RouteLifter(const LevelView& view, Storey band, Vector<Vec3>& points)
      : view_(view), band_(band), points_(points) {}

  void placeCorners(std::span<const MapCorner> corners, int shift, ElevationRule rule) {
    for (size_t i = 1; i <= corners.size(); ++i) {
      const bool byListener = i == 1 && rule == ElevationRule::kNearestToListener;
      placeCorner(corners[i - 1], shift, byListener ? points_[0].z : points_[i].z,
                  i == 1 && rule == ElevationRule::kTallestOpening, points_[i]);
    }
    // The first corner gives the elevation. The others only add length, so they are pulled taut.
    for (int pass = 0; pass < kTighteningPasses; ++pass) {
      for (size_t i = 2; i <= corners.size(); ++i) {
        const Vec3 before = points_[i - 1], at = points_[i], after = points_[i + 1];
        const double back = distance(PlanPoint{before.x, before.y}, {at.x, at.y});
        const double ahead = distance(PlanPoint{at.x, at.y}, {after.x, after.y});
        placeCorner(corners[i - 1], shift, std::lerp(before.z, after.z, back / (back + ahead + 1e-9)), false,
                    points_[i]);
      }
    }
  }

  /// Takes each leg over low walls and under beams.
  void clearLegs() {
    for (size_t end = 1; end < points_.size(); ++end) {
      const Vec3 from = points_[end - 1], to = points_[end];
      double lastShare = 0;
      walkCells({from.x, from.y}, {to.x, to.y}, [&](Int2 cell, double share) {
        Vec3 point = mix(from, to, share);
        point.z = std::lerp(points_[end - 1].z, to.z, (share - lastShare) / (1 - lastShare + 1e-12));
        if (!view_.blocks({cell.x, cell.y, static_cast<int32_t>(std::floor(point.z))})) return true;
        const std::optional<double> air = AirColumn(view_, band_, {&cell, 1}).nearest(point.z);
        if (!air || points_.size() >= kMaxRoutePoints) return true;
        point.z = *air;
        const bool goesOnLevel = lastShare > 0 && points_[end - 1].z == *air && points_[end - 2].z == *air;
        if (goesOnLevel) {
          points_[end - 1] = point;
        } else {
          points_.insert(points_.begin() + static_cast<ptrdiff_t>(end++), point);
        }
        lastShare = share;
        return true;
      });
    }
  }

 private:
  /// Each passes a height one corner on, and few routes have more corners.
  static constexpr int kTighteningPasses = 8;

  // The route passes the three open cells at a corner. If they share no air, it is the two beside the wall
  // that say where the hole is.
  void placeCorner(MapCorner corner, int shift, double wanted, bool inTallest, Vec3& point) const {
    const Int2 at{corner.at.x * (1 << shift), corner.at.y * (1 << shift)};
    const Int2 wall{at.x - (corner.closed.x < 0), at.y - (corner.closed.y < 0)};
    const Int2 away{wall.x - corner.closed.x, wall.y - corner.closed.y};
    const std::array cells{Int2{away.x, wall.y}, Int2{wall.x, away.y}, away};
    for (size_t count = cells.size(); count > 0; --count) {
      const AirColumn column(view_, band_, std::span(cells).first(count));
      if (const std::optional<double> z =
              inTallest ? column.middleOfTallest(wanted) : column.nearest(wanted)) {
        point.z = *z;
        return;
      }
    }
  }

  const LevelView& view_;
  Storey band_;
  Vector<Vec3>& points_;
};

void spreadHeightEvenly(std::span<Vec3> points) {
  const double first = points.front().z, last = points.back().z;
  double travelled = 0;
  points[0].z = 0;
  for (size_t i = 1; i < points.size(); ++i) {
    points[i].z = travelled +=
        distance(PlanPoint{points[i - 1].x, points[i - 1].y}, {points[i].x, points[i].y});
  }
  for (Vec3& point : points) point.z = std::lerp(first, last, travelled > 0 ? point.z / travelled : 0);
  points.back().z = last;
}

}  // namespace

void liftRoute(const MapSource& source, Storey band, std::span<const MapCorner> corners, int shift,
               const RouteRequest& request, Route& route) {
  const double voxelSize = source.level.voxelSize;
  Vector<Vec3>& points = route.points;
  points.assign(1, request.listener / voxelSize);
  for (const MapCorner& corner : corners) {
    points.push_back({corner.at.x * (1 << shift) - corner.closed.x * kRouteClearance,
                      corner.at.y * (1 << shift) - corner.closed.y * kRouteClearance, 0});
  }
  points.push_back(request.source / voxelSize);
  spreadHeightEvenly(points);
  if (source.voxels) {
    for (const Vec3 end : {points.front(), points.back()}) {
      band = {std::min(band.bottom, floorToInt(end).z), std::max(band.top, floorToInt(end).z + 1)};
    }
    RouteLifter lifter(*source.voxels, band, points);
    lifter.placeCorners(corners, shift, request.elevation);
    lifter.clearLegs();
  }
  for (Vec3& point : points) point = point * voxelSize;
  points.front() = request.listener;
  points.back() = request.source;
}

}  // namespace earshot
