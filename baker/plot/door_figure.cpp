#include "baker/plot/door_figure.h"

#include "baker/plot/theme.h"

namespace earshot {
namespace {

/// The convex hull as a closed line, by Andrew's monotone chain.
std::vector<Pixel> hullOfPixels(std::vector<Pixel> points) {
  std::ranges::sort(points, {}, [](Pixel point) { return std::pair(point.x, point.y); });
  std::vector<Pixel> hull;
  for (int side = 0; side < 2; ++side) {
    const size_t start = hull.size();
    for (const Pixel point : points) {
      for (; hull.size() >= start + 2; hull.pop_back()) {
        const Pixel last = hull.back() - hull[hull.size() - 2], next = point - hull.back();
        if (last.x * next.y > last.y * next.x) break;
      }
      hull.push_back(point);
    }
    std::ranges::reverse(points);
  }
  return hull;
}

}  // namespace

bool DoorFigure::reachesInto(double floor, double ceiling) const {
  return std::ranges::any_of(mover->triangles, [=](const TriangleCorners& corners) {
    const auto [low, high] = std::minmax({corners[0].z, corners[1].z, corners[2].z});
    return low < ceiling && high > floor;
  });
}

void DoorFigure::draw(Canvas& canvas, const Viewport& view, bool withName) const {
  std::vector<Pixel> corners;
  PixelBox box{INFINITY, INFINITY, -INFINITY, -INFINITY};
  for (const TriangleCorners& triangle : mover->triangles) {
    for (const Vec3 corner : triangle) {
      const Pixel at = corners.emplace_back(view.toPixel(corner));
      box = {std::min(box.left, at.x), std::min(box.top, at.y), std::max(box.right, at.x),
             std::max(box.bottom, at.y)};
    }
  }
  canvas.polyline(hullOfPixels(std::move(corners)), isOpen ? 1.3 : 3.5, theme::kDoor, isOpen ? 3 : 0);
  if (!withName) return;
  const bool upright = box.height() > 2 * box.width();
  const Pixel at = upright ? Pixel{box.right + 14, (box.top + box.bottom) / 2}
                           : Pixel{(box.left + box.right) / 2, box.top - 16};
  canvas.text(at, mover->name,
              {13, theme::kDoor, upright ? Align::kLeft : Align::kCentre, true, theme::kPaper.faded(0.8)});
}

}  // namespace earshot
