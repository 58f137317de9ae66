#include "baker/tools/plot/path_figure.h"

#include "baker/tools/plot/legend.h"
#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

double groundDistance(Vec3 a, Vec3 b) { return distance(PlanPoint{a.x, a.y}, PlanPoint{b.x, b.y}); }

/// A virtual source beyond the panel is put at its edge.
void drawVirtualSource(Canvas& canvas, const Viewport& view, Pixel listener, Pixel at) {
  const PixelBox room = view.box().grown(-12);
  for (int step = 0; step < 500 && !room.holds(at); ++step) at = listener + (at - listener) * 0.99;
  canvas.polyline(std::array{listener, at}, 2, theme::kSource, 6);
  drawMarker(canvas, at, Symbol::kRing, theme::kSource);
}

void drawRouteLine(Canvas& canvas, std::span<const Pixel> line) {
  canvas.polyline(line, 6.5, theme::kPaper.faded(0.85));
  canvas.polyline(line, 3.5, theme::kPath);
}

}  // namespace

void drawPathFromAbove(Canvas& canvas, const Viewport& view, const PathFigure& path, double floor,
                       double ceiling) {
  if (path.virtualSource)
    drawVirtualSource(canvas, view, view.toPixel(path.points.front()), view.toPixel(*path.virtualSource));
  const auto isHere = [&](size_t leg) {
    const double z = (path.points[leg - 1].z + path.points[leg].z) / 2;
    return z >= floor && z <= ceiling;
  };
  for (size_t leg = 1; leg < path.points.size();) {
    const bool here = isHere(leg);
    std::vector<Pixel> line{view.toPixel(path.points[leg - 1])};
    for (; leg < path.points.size() && isHere(leg) == here; ++leg)
      line.push_back(view.toPixel(path.points[leg]));
    if (here) {
      drawRouteLine(canvas, line);
    } else {
      canvas.polyline(line, 2.5, theme::kPath, 5);
    }
  }
}

SideView::SideView(const PathFigure& path) : path_(path) {
  double along = 0;
  for (size_t i = 0; i < path.points.size(); ++i) {
    if (i > 0) along += groundDistance(path.points[i - 1], path.points[i]);
    unrolled_.push_back({along, path.points[i].z});
  }
}

PlanArea SideView::area() const {
  PlanArea area{unrolled_.front(), unrolled_.front()};
  for (const PlanPoint point : unrolled_) area.include(point);
  return area.grown(2);
}

Vec3 SideView::positionAt(PlanPoint at) const {
  const size_t after = std::ranges::upper_bound(unrolled_, at.x, {}, &PlanPoint::x) - unrolled_.begin();
  const size_t leg = std::clamp<size_t>(after, 1, unrolled_.size() - 1);
  const Vec3 from = path_.points[leg - 1], to = path_.points[leg];
  const Vec3 way = unitOr(Vec3{to.x - from.x, to.y - from.y, 0}, {1, 0, 0});
  return Vec3{from.x, from.y, at.y} + way * (at.x - unrolled_[leg - 1].x);
}

void SideView::draw(Canvas& canvas, const Viewport& view, const LevelView* voxels) const {
  view.shade(canvas, [&](PlanPoint at) {
    const Colour air = at.x < 0 || at.x > unrolled_.back().x ? theme::kVoid : theme::kFloor;
    if (!voxels) return air;
    const Int3 voxel = floorToInt(positionAt(at) / voxels->level().voxelSize);
    const Tile* tile = voxels->tile(voxel >> kTileShift);
    if (tile->blocks(voxel)) return theme::kWall;
    const bool dulls =
        !tile->dulling.empty() && hasVoxel(tile->bricks[tile->dulling[brickPlaceOf(voxel)]], voxel);
    return dulls ? theme::kLocal : air;
  });
  std::vector<Pixel> line;
  line.reserve(unrolled_.size());
  for (const PlanPoint point : unrolled_) line.push_back(view.toPixel(point));
  if (const std::optional<Vec3>& heard = path_.virtualSource) {
    drawVirtualSource(canvas, view, line.front(),
                      view.toPixel(PlanPoint{groundDistance(path_.points.front(), *heard), heard->z}));
  }
  drawRouteLine(canvas, line);
  for (size_t i = 1; i + 1 < line.size(); ++i) canvas.disc(line[i], 4, theme::kPath);
  drawMarker(canvas, line.front(), Symbol::kDot, theme::kPath);
  drawMarker(canvas, line.back(), path_.endsAtSource ? Symbol::kDot : Symbol::kRing, theme::kSource);
}

}  // namespace earshot
