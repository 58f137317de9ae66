// An ear is a corner whose triangle lies inside the outline, and which no edge enters. Asking that of edges,
// not of corners as is usual, leaves no special case where the outline touches itself.
#include "baker/input/import/ear_clipper.h"

#include <algorithm>
#include <cmath>
#include <deque>

namespace earshot {
namespace {

/// Skipping runs by their bounds pays from outlines of a few hundred corners on. Not tuned further.
constexpr uint32_t kEdgesInRun = 64;
/// Bounds the time that a scribble takes. An outline that does not cross itself needs one or two.
constexpr int kMostEarSearches = 32;
constexpr double kEarAreaTolerance = 1e-4;
/// Mending holds every corner against every edge.
constexpr size_t kMostCornersToMend = 4096;

/// Twice the triangle's area; positive if it turns left.
double leftTurn(FlatPoint a, FlatPoint b, FlatPoint c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

struct FlatBounds {
  FlatPoint low{HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL};

  void add(FlatPoint p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  bool meets(const FlatBounds& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
  }
};

/// Whether the edge from `p` to `q` has a point strictly inside the triangle, which turns left.
bool edgeEnters(const std::array<FlatPoint, 3>& triangle, FlatPoint p, FlatPoint q) {
  bool hasLeft = false, hasRight = false;
  for (int i = 0; i < 3; ++i) {
    const FlatPoint from = triangle[i], to = triangle[(i + 1) % 3];
    if (leftTurn(from, to, p) <= 0 && leftTurn(from, to, q) <= 0) return false;
    const double side = leftTurn(p, q, from);
    hasLeft |= side > 0;
    hasRight |= side < 0;
  }
  return hasLeft && hasRight;
}

class EarClipper {
 public:
  explicit EarClipper(std::vector<FlatPoint> outline)
      : points_(std::move(outline)), left_(points_.size()), runs_((left_ - 1) / kEdgesInRun + 1) {
    for (size_t i = 2; i < left_; ++i) area_ += leftTurn(points_[0], points_[i - 1], points_[i]);
    if (area_ < 0) {
      for (FlatPoint& point : points_) point.x = -point.x;
      area_ = -area_;
    }
    for (uint32_t i = 0; i < left_; ++i) {
      links_.push_back(
          {static_cast<uint32_t>((i + left_ - 1) % left_), static_cast<uint32_t>((i + 1) % left_)});
      runs_[i / kEdgesInRun].add(points_[i]);
      runs_[i / kEdgesInRun].add(points_[links_[i].next]);
    }
  }

  ClippedEars clipAll() && {
    for (int search = 0; left_ > 2 && search < kMostEarSearches; ++search) {
      const size_t before = left_;
      clipEveryEar();
      // Only an outline that crosses itself has no ear, and often by no more than a rounding.
      if (left_ == before) clip(smallestCorner());
    }
    for (uint32_t i = 0; left_ > 2; ++i) {
      if (!links_[i].isClipped) clip(i);
    }
    return {std::move(triangles_), std::abs(covered_ - area_) <= kEarAreaTolerance * area_};
  }

 private:
  struct Link {
    uint32_t previous = 0, next = 0;
    uint32_t timesQueued = 0;
    bool isClipped = false;
  };

  std::array<FlatPoint, 3> triangleAt(uint32_t corner) const {
    return {points_[links_[corner].previous], points_[corner], points_[links_[corner].next]};
  }

  double turnAt(uint32_t corner) const {
    const auto [a, b, c] = triangleAt(corner);
    return leftTurn(a, b, c);
  }

  /// Visits at least the edges that meet `bounds`, until `visit` returns true.
  template <class Visit>
  bool anyEdgeNear(const FlatBounds& bounds, const Visit& visit) const {
    for (size_t run = 0; run < runs_.size(); ++run) {
      if (!runs_[run].meets(bounds)) continue;
      for (size_t i = run * kEdgesInRun; i < std::min((run + 1) * kEdgesInRun, points_.size()); ++i) {
        if (!links_[i].isClipped && visit(points_[i], points_[links_[i].next])) return true;
      }
    }
    return false;
  }

  int windingRound(FlatPoint point) const {
    int winding = 0;
    anyEdgeNear({point, {HUGE_VAL, point.y}}, [&](FlatPoint p, FlatPoint q) {
      if (p.y <= point.y && q.y > point.y) winding += leftTurn(p, q, point) > 0;
      if (p.y > point.y && q.y <= point.y) winding -= leftTurn(p, q, point) < 0;
      return false;
    });
    return winding;
  }

  /// How often the outline winds round the corner's triangle; 0 if that is no ear.
  int layersOfEar(uint32_t corner) const {
    const double turn = turnAt(corner);
    if (turn <= 0) return turn == 0 ? 1 : 0;
    const std::array<FlatPoint, 3> ear = triangleAt(corner);
    FlatBounds bounds;
    for (const FlatPoint point : ear) bounds.add(point);
    if (anyEdgeNear(bounds, [&](FlatPoint p, FlatPoint q) { return edgeEnters(ear, p, q); })) return 0;
    const FlatPoint middle{(ear[0].x + ear[1].x + ear[2].x) / 3, (ear[0].y + ear[1].y + ear[2].y) / 3};
    return std::max(0, windingRound(middle));
  }

  /// An ear's neighbours go to the back of the queue, which keeps the triangles small.
  void clipEveryEar() {
    std::deque<uint32_t> queue;
    const auto enqueue = [&](uint32_t corner) {
      queue.push_back(corner);
      ++links_[corner].timesQueued;
    };
    for (uint32_t i = 0; i < links_.size(); ++i) {
      if (!links_[i].isClipped) enqueue(i);
    }
    for (; !queue.empty() && left_ > 2; queue.pop_front()) {
      const uint32_t corner = queue.front();
      if (--links_[corner].timesQueued > 0) continue;
      const int layers = layersOfEar(corner);
      if (layers == 0) continue;
      // What the outline winds round twice is no more area for that.
      if (layers > 1) area_ -= turnAt(corner);
      clip(corner);
      enqueue(links_[corner].previous);
      enqueue(links_[corner].next);
    }
  }

  uint32_t smallestCorner() const {
    std::pair<double, uint32_t> smallest{HUGE_VAL, 0};
    for (uint32_t i = 0; i < links_.size(); ++i) {
      if (!links_[i].isClipped) smallest = std::min(smallest, {std::abs(turnAt(i)), i});
    }
    return smallest.second;
  }

  void clip(uint32_t corner) {
    Link& link = links_[corner];
    triangles_.push_back({link.previous, corner, link.next});
    covered_ += std::abs(turnAt(corner));
    links_[link.previous].next = link.next;
    links_[link.next].previous = link.previous;
    runs_[link.previous / kEdgesInRun].add(points_[link.next]);
    link.isClipped = true;
    --left_;
  }

  std::vector<FlatPoint> points_;  ///< Mirrored if need be, to run anticlockwise.
  size_t left_;
  std::vector<FlatBounds> runs_;  ///< Of the edges that start at each kEdgesInRun corners.
  std::vector<Link> links_;
  std::vector<std::array<uint32_t, 3>> triangles_;
  double area_ = 0, covered_ = 0;  ///< Both doubled.
};

/// How far 32-bit floats, or an exporter's few decimals, may have moved a corner.
double roundingOf(const std::vector<FlatPoint>& outline) {
  FlatBounds bounds;
  for (const FlatPoint point : outline) bounds.add(point);
  const auto [low, high] = bounds;
  return 2e-7 * std::max({-low.x, -low.y, high.x, high.y}) + 2e-5 * std::max(high.x - low.x, high.y - low.y);
}

/// The outline's corners in order, with each edge led through the corners that all but lie on it.
std::vector<uint32_t> routeThroughTouchingCorners(const std::vector<FlatPoint>& outline) {
  const double rounding = roundingOf(outline);
  std::vector<uint32_t> route;
  for (uint32_t from = 0; from < outline.size(); ++from) {
    route.push_back(from);
    if (route.size() > 4 * kMostCornersToMend) continue;
    const FlatPoint a = outline[from], b = outline[(from + 1) % outline.size()];
    const auto along = [&](FlatPoint p) { return (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y); };
    const double reach = rounding * std::sqrt(along(b));
    std::vector<std::pair<double, uint32_t>> touching;
    for (uint32_t i = 0; i < outline.size(); ++i) {
      const double place = along(outline[i]);
      if (place > 0 && place < along(b) && std::abs(leftTurn(a, b, outline[i])) <= reach)
        touching.emplace_back(place, i);
    }
    std::ranges::sort(touching);
    for (const auto& [place, corner] : touching) route.push_back(corner);
  }
  return route;
}

}  // namespace

ClippedEars clipEars(const std::vector<FlatPoint>& outline) {
  ClippedEars ears = EarClipper(outline).clipAll();
  if (ears.fitsOutline || outline.size() > kMostCornersToMend) return ears;

  // On a slanting face, rounding can push a corner across the edge that it was drawn on.
  const std::vector<uint32_t> route = routeThroughTouchingCorners(outline);
  std::vector<FlatPoint> mended(route.size());
  for (size_t i = 0; i < route.size(); ++i) mended[i] = outline[route[i]];
  ears = EarClipper(std::move(mended)).clipAll();
  for (std::array<uint32_t, 3>& triangle : ears.triangles) {
    for (uint32_t& corner : triangle) corner = route[corner];
  }
  return ears;
}

}  // namespace earshot
