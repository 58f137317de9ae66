#include "baker/tools/plot/picture.h"

#include "baker/tools/plot/font.h"
#include "baker/tools/plot/legend.h"
#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

/// Pixels.
constexpr double kLeftMargin = 66, kRightMargin = 30, kHeaderHeight = 100, kAxisHeight = 36,
                 kSideHeading = 34;

PlanArea areaOf(const Picture& picture, const LevelInfo& level) {
  if (picture.area) return *picture.area;
  const Vec3 low = level.low.as<double>() * level.voxelSize,
             high = (level.high + Int3{1, 1, 1}).as<double>() * level.voxelSize;
  PlanArea area{{low.x, low.y}, {low.x, low.y}};
  area.include({high.x, high.y});
  std::vector<Vec3> points = picture.path ? picture.path->points : std::vector<Vec3>{};
  if (picture.path && picture.path->virtualSource) points.push_back(*picture.path->virtualSource);
  for (const std::optional<Vec3>& end : {picture.source, picture.listener}) {
    if (end) points.push_back(*end);
  }
  for (const Vec3 point : points) area.include({point.x, point.y});
  return area.grown(0.03 * std::max({area.width(), area.height(), 5.0}));
}

/// A panel as high as `area` needs, from `least` to `most` times its width.
Viewport panelFor(const PlanArea& area, double top, double pictureWidth, double least, double most) {
  const double width = pictureWidth - kLeftMargin - kRightMargin;
  const double height = std::round(width * std::clamp(area.height() / area.width(), least, most));
  return {{kLeftMargin, top, kLeftMargin + width, top + height}, area};
}

Colour colourOfCell(PlanCell cell, const HeardField* field, PlanPoint at) {
  if (cell.kind == PlanKind::kWall) return theme::kWall;
  if (cell.kind == PlanKind::kSlanted) return theme::kSlantedWall;
  if (cell.kind == PlanKind::kOpening) return theme::kOpening;
  if (cell.kind == PlanKind::kLocal) return theme::kLocal;
  Colour ground = blend(theme::kFloor, theme::kVoid, -cell.ground / 1.5);
  if (cell.kind == PlanKind::kElsewhere) ground = theme::kElsewhere;
  if (field) ground = field->colourAt(at);
  return cell.kind == PlanKind::kLow ? blend(ground, theme::kLowWall, 0.2 + cell.ground * 0.6) : ground;
}

class PictureDrawer {
 public:
  PictureDrawer(const Picture& picture, const MapSource& baked)
      : picture_(picture),
        floor_((baked.level.storeys[picture.storey].bottom - 1) * baked.level.voxelSize),
        ceiling_(baked.level.storeys[picture.storey].top * baked.level.voxelSize),
        view_(panelFor(areaOf(picture, baked.level), kHeaderHeight, picture.width, 0.3, 0.8)),
        plan_(baked, picture.storey, view_.area(), 1.8 / view_.pixelsPerMetre()) {
    std::ranges::copy_if(picture.doors, std::back_inserter(doors_),
                         [this](const DoorFigure& door) { return door.reachesInto(floor_ + 0.2, ceiling_); });
  }

  Bytes draw(const LevelView* current) const {
    std::optional<SideView> side;
    if (picture_.path) side.emplace(*picture_.path);
    const double belowPlan = view_.box().bottom + kAxisHeight;
    const Viewport sideView =
        side ? panelFor(side->area(), belowPlan + kSideHeading, picture_.width, 0.1, 0.25) : view_;
    const Legend legend = makeLegend();
    const double legendTop = sideView.box().bottom + kAxisHeight + 4;
    Canvas canvas(picture_.width, static_cast<int>(legendTop + legend.height()) + 18, theme::kPaper);

    canvas.text({kLeftMargin, 42}, picture_.title, theme::kTitle);
    TextStyle caption = theme::kCaption;
    caption.size *=
        std::min(1.0, (view_.box().width() - 260) / widthOfText(picture_.caption + ' ', caption.size));
    canvas.text({kLeftMargin, kHeaderHeight - 22}, picture_.caption, caption);
    view_.drawAxes(canvas, "x (m)", "y (m)");
    view_.drawScaleBar(canvas);
    legend.draw(canvas, {kLeftMargin, legendTop});
    if (side) {
      canvas.text({kLeftMargin, belowPlan + 14}, "From the side, cut along the path", theme::kCaption);
      sideView.drawAxes(canvas, "along the ground (m)", "z (m)");
      canvas.clip(sideView.box());
      side->draw(canvas, sideView, current);
    }
    canvas.clip(view_.box());
    drawPlan(canvas);
    return canvas.png();
  }

 private:
  void drawPlan(Canvas& canvas) const {
    std::optional<HeardField> field;
    if (picture_.makeListener) field.emplace(view_, plan_, picture_.scale, picture_.makeListener);
    view_.shade(canvas,
                [&](PlanPoint at) { return colourOfCell(plan_.at(at), field ? &*field : nullptr, at); });
    if (field && picture_.hasArrows) field->drawArrows(canvas, view_, view_.toPixel(*picture_.source));
    drawDoors(canvas, view_, doors_);
    if (picture_.path) drawPathFromAbove(canvas, view_, *picture_.path, floor_, ceiling_);
    if (picture_.source) drawMarker(canvas, view_.toPixel(*picture_.source), Symbol::kDot, theme::kSource);
    if (picture_.listener) drawMarker(canvas, view_.toPixel(*picture_.listener), Symbol::kDot, theme::kPath);
    for (const GapFigure& gap : picture_.gaps) {
      const Pixel at = view_.toPixel(gap.centre);
      canvas.ring(at, 16, 7, theme::kPaper.faded(0.8));
      canvas.ring(at, 16, 3.5, theme::kSource);
      const bool leftward = at.x > (view_.box().left + view_.box().right) / 2;
      canvas.text(at + Pixel{leftward ? -22.0 : 22.0, 20}, gap.label,
                  {16, theme::kSource, leftward ? Align::kRight : Align::kLeft, true, theme::kPaper});
    }
  }

  Legend makeLegend() const {
    Legend legend(view_.box().width(), picture_.scale);
    const auto addIf = [&legend](bool shown, Symbol symbol, Colour colour, const std::string& label) {
      if (shown) legend.add(symbol, colour, label);
    };
    const auto anyDoor = [this](bool open) {
      return std::ranges::count(doors_, open, &DoorFigure::isOpen) > 0;
    };
    const auto isElsewhere = [this](Vec3 point) { return point.z < floor_ || point.z > ceiling_; };
    addIf(true, Symbol::kArea, theme::kWall, "wall");
    addIf(plan_.has(PlanKind::kSlanted), Symbol::kArea, theme::kSlantedWall, "uneven wall");
    addIf(plan_.has(PlanKind::kLow), Symbol::kArea, theme::kLowWall, "low obstacle");
    addIf(plan_.has(PlanKind::kOpening), Symbol::kArea, theme::kOpening, "opening");
    addIf(plan_.has(PlanKind::kLocal), Symbol::kArea, theme::kLocal, "local occluder");
    addIf(plan_.has(PlanKind::kElsewhere) && !picture_.makeListener, Symbol::kArea, theme::kElsewhere,
          "other heights");
    addIf(anyDoor(false), Symbol::kLine, theme::kDoor, "door or other mover");
    addIf(anyDoor(true), Symbol::kDashes, theme::kDoor, "open door");
    addIf(picture_.source.has_value(), Symbol::kDot, theme::kSource, "source");
    addIf(picture_.listener.has_value(), Symbol::kDot, theme::kPath, picture_.listenerLabel);
    addIf(picture_.path.has_value(), Symbol::kLine, theme::kPath, "path");
    addIf(picture_.path && std::ranges::any_of(picture_.path->points, isElsewhere), Symbol::kDashes,
          theme::kPath, "off this storey");
    addIf(picture_.path && picture_.path->virtualSource, Symbol::kRing, theme::kSource, "virtual source");
    addIf(!picture_.gaps.empty(), Symbol::kRing, theme::kSource, "gap");
    addIf(picture_.makeListener && picture_.hasArrows, Symbol::kArrow, theme::kQuietInk,
          "where it seems to come from");
    addIf(picture_.makeListener != nullptr, Symbol::kLevels, {}, picture_.levelLabel);
    return legend;
  }

  const Picture& picture_;
  double floor_, ceiling_;
  Viewport view_;
  FloorPlan plan_;
  std::vector<DoorFigure> doors_;
};

}  // namespace

Bytes drawPicture(const Picture& picture, const MapSource& baked, const LevelView* current) {
  return PictureDrawer(picture, baked).draw(current);
}

}  // namespace earshot
