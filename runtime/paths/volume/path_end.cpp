#include "runtime/paths/volume/path_end.h"

#include <limits>

#include "runtime/level/air/tile_bounds.h"

namespace earshot {
namespace {

constexpr uint64_t kBoxesScannedPerTick = 4;

/// Fringe is linked only to boxes that outlasted it, so any walk along its links ends in a cell.
uint32_t nextOutOfFringe(const AirMap& air, uint32_t box, Float4 inTile) {
  uint32_t nearest = kNoBox;
  float nearestAway = std::numeric_limits<float>::max();
  for (const uint32_t next : air.linksOf(box)) {
    const float away = distance(Window::of(air.boxes[next], {}).nearestTo(inTile), inTile);
    if (away >= nearestAway) continue;
    nearestAway = away;
    nearest = next;
  }
  assert(nearest != kNoBox);
  return nearest;
}

}  // namespace

std::optional<PathEnd> PathEnd::find(const LevelView& view, const VoxelFrame& frame, Vec3f at) {
  PathEnd end{Float4(at), {floorToInt(at) >> kTileShift}};
  const Tile* tile = tileInFrame(view, frame, end.cell.tile);
  if (!tile) return {};
  const AirMap& air = tile->air;
  end.box = end.ownBox = air.boxAt(floorToInt(at) & (kTileSize - 1));
  if (end.box == kNoBox) return {};
  view.spend(end.box / kBoxesScannedPerTick);
  end.roominess = sizeOf(air.boxes[end.box]);
  while (air.boxes[end.box].isFringe)
    end.box = nextOutOfFringe(air, end.box, end.point - cornerOfTile(end.cell.tile));
  end.cell.cell = air.members[end.box].cell;
  return end;
}

bool PathEnd::addWayOut(const AirMap& air, Vector<Window>& windows) const {
  const Float4 corner = cornerOfTile(cell.tile);
  if (ownBox >= air.boxes.size() || !air.boxes[ownBox].contains(floorToInt(toVec3(point)) & (kTileSize - 1)))
    return false;
  uint32_t at = ownBox;
  while (air.boxes[at].isFringe && windows.size() < windows.capacity()) {
    const uint32_t next = nextOutOfFringe(air, at, point - corner);
    windows.push_back(
        Window::between(Window::of(air.boxes[at], corner), Window::of(air.boxes[next], corner)));
    at = next;
  }
  return at == box && !air.boxes[at].isFringe;
}

}  // namespace earshot
