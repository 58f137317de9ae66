#include "baker/tools/plot/door_figure.h"

#include "baker/tools/plot/font.h"
#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

constexpr int kMostDoorNames = 24;
constexpr double kDoorNameSize = 13;

bool boxesOverlap(const PixelBox& a, const PixelBox& b) {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

/// To the right of an upright leaf, and above any other.
PixelBox labelBeside(const PixelBox& leaf, double width) {
  const Pixel start = leaf.height() > 2 * leaf.width()
                          ? Pixel{leaf.right + 14, (leaf.top + leaf.bottom) / 2}
                          : Pixel{(leaf.left + leaf.right - width) / 2, leaf.top - 16};
  return {start.x, start.y - kDoorNameSize / 2, start.x + width, start.y + kDoorNameSize / 2};
}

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

PixelBox DoorFigure::draw(Canvas& canvas, const Viewport& view) const {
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
  return box;
}

void drawDoors(Canvas& canvas, const Viewport& view, std::span<const DoorFigure> doors) {
  std::vector<PixelBox> leaves, labels;
  for (const DoorFigure& door : doors) leaves.push_back(door.draw(canvas, view));
  const auto isInView = [&](const PixelBox& leaf) { return boxesOverlap(leaf, view.box()); };
  if (std::ranges::count_if(leaves, isInView) > kMostDoorNames) return;
  for (size_t i = 0; i < doors.size(); ++i) {
    if (!isInView(leaves[i])) continue;
    const std::string name = shortDoorName(doors[i].mover->name);
    const PixelBox label = labelBeside(leaves[i], widthOfText(name, kDoorNameSize, true));
    if (std::ranges::any_of(labels,
                            [&](const PixelBox& other) { return boxesOverlap(label.grown(2), other); }))
      continue;
    labels.push_back(label);
    canvas.text({label.left, (label.top + label.bottom) / 2}, name,
                {kDoorNameSize, theme::kDoor, Align::kLeft, true, theme::kPaper.faded(0.8)});
  }
}

std::string shortDoorName(std::string_view name) {
  constexpr size_t kLettersAtEachEnd = 9;
  std::vector<size_t> letters;
  for (size_t i = 0; i < name.size(); ++i) {
    if ((name[i] & 0xC0) != 0x80) letters.push_back(i);
  }
  if (letters.size() <= 2 * kLettersAtEachEnd + 2) return std::string(name);
  return std::string(name.substr(0, letters[kLettersAtEachEnd])) + "…" +
         std::string(name.substr(letters[letters.size() - kLettersAtEachEnd]));
}

}  // namespace earshot
