#include "runtime/paths/volume/box_threader.h"

namespace earshot {
namespace {

/// The way left counts for a tenth more, which breaks ties toward the portal.
constexpr float kThreadingGreed = 1.1F;
/// In voxels. A nearer point of the chain says little about where the path goes next.
constexpr float kLeastLookAhead = 8;
constexpr uint64_t kTicksPerCell = 12, kTicksPerWindow = 5;

}  // namespace

BoxThreader::BoxThreader(Memory* memory) : nodes_(kExit + 1, memory), open_(memory) {
  open_.reserve(kExit + 1);
}

BoxThreader::Progress BoxThreader::advance(const LevelView& view, const VoxelFrame& frame,
                                           const CellChain& chain, const std::array<PathEnd, 2>& ends,
                                           Vector<Window>& windows) {
  assert(next_ < chain.cells.size() && chain.portals.size() == chain.cells.size() + 1);
  view.spend(kTicksPerCell);
  const bool isLast = next_ + 1 == chain.cells.size();
  const CellId cell = chain.cells[next_], nextCell = chain.cells[isLast ? next_ : next_ + 1];
  const Tile* tile = tileInFrame(view, frame, cell.tile);
  const Tile* beyond = nextCell.tile == cell.tile ? tile : tileInFrame(view, frame, nextCell.tile);
  if (!tile || !beyond) return Progress::kFailed;
  const AirMap& air = tile->air;
  if (next_ == 0) {
    windows.assign(1, Window::at(ends[0].point));
    if (!ends[0].addWayOut(air, windows)) return Progress::kFailed;
    box_ = ends[0].box;
    at_ = ends[0].point;
  } else if (box_ >= air.boxes.size() || air.boxes[box_].isFringe || !(bounds_ == air.boxes[box_])) {
    return Progress::kFailed;
  }

  const Float4 target = chain.points[++next_];
  size_t after = std::min(next_ + 1, chain.cells.size());
  while (after < chain.cells.size() && distance(chain.points[after], target) < kLeastLookAhead) ++after;
  const Leg leg{
      air,    beyond->air,         {cell.tile, air.members[box_].cell}, nextCell, chain.portals[next_],
      target, chain.points[after], isLast ? ends[1].box : kNoBox};
  if (!cross(view, leg, windows)) return Progress::kFailed;
  if (!isLast) return Progress::kGoing;

  const size_t first = windows.size();
  if (!ends[1].addWayOut(air, windows) || windows.size() == windows.capacity()) return Progress::kFailed;
  std::reverse(windows.begin() + first, windows.end());
  windows.push_back(Window::at(ends[1].point));
  return Progress::kDone;
}

bool BoxThreader::cross(const LevelView& view, const Leg& leg, Vector<Window>& windows) {
  if (++crossing_ == 0) std::fill(nodes_.begin(), nodes_.end(), Node{});
  crossing_ = std::max(crossing_, 1U);
  const uint32_t first = leg.air.members[box_].rank;
  open_.clear();
  offer(first, {.at = at_, .box = box_});
  uint32_t last = first;
  for (;;) {
    if (open_.empty()) return false;
    view.spend(open_.size() / 8);
    const auto best = std::min_element(open_.begin(), open_.end(), [&](uint32_t a, uint32_t b) {
      return nodes_[a].estimate < nodes_[b].estimate;
    });
    last = std::exchange(*best, open_.back());
    open_.pop_back();
    if (last == kExit || nodes_[last].box == leg.goalBox) break;
    expand(view, leg, last);
  }

  const size_t known = windows.size();
  for (uint32_t rank = last; rank != first; rank = nodes_[rank].parent) {
    if (windows.size() == windows.capacity()) return false;
    windows.push_back(nodes_[rank].window);
  }
  std::reverse(windows.begin() + known, windows.end());
  box_ = nodes_[last].box;
  bounds_ = leg.beyond.boxes[box_];
  at_ = nodes_[last].at;
  return true;
}

void BoxThreader::expand(const LevelView& view, const Leg& leg, uint32_t rank) {
  Node& from = nodes_[rank];
  from.isExpanded = true;
  const Float4 corner = cornerOfTile(leg.cell.tile);
  const AirBox& box = leg.air.boxes[from.box];
  const Window bounds = Window::of(box, corner);
  const bool exitsInTile = leg.nextCell.tile == leg.cell.tile;
  const float rest = distance(leg.target, leg.after);
  for (const uint32_t next : leg.air.linksOf(from.box)) {
    const CellMember member = leg.air.members[next];
    const bool isInCell = member.cell == leg.cell.cell;
    if (isInCell && nodes_[member.rank].crossing == crossing_ && nodes_[member.rank].isExpanded) continue;
    if (!isInCell && !(exitsInTile && member.cell == leg.nextCell.cell)) continue;
    view.spend(kTicksPerWindow);
    const Window window = Window::between(bounds, Window::of(leg.air.boxes[next], corner));
    if (!isInCell) {
      offerExit(leg, rank, next, window);
      continue;
    }
    const Float4 at = window.crossing(from.at, leg.target);
    const float cost = from.cost + distance(from.at, at);
    offer(member.rank,
          {window, at, cost, cost + kThreadingGreed * distance(at, leg.target) + rest, next, rank});
  }
  if (exitsInTile) return;

  const Int3 way = leg.nextCell.tile - leg.cell.tile;
  const int axis = way.x != 0 ? 0 : way.y != 0 ? 1 : 2, face = 2 * axis + (way[axis] > 0);
  if (!box.touches(face)) return;
  const Float4 cornerBeyond = cornerOfTile(leg.nextCell.tile);
  for (const FacePortal& portal : leg.beyond.facePortals[oppositeFace(face)]) {
    if (portal.cell != leg.nextCell.cell) continue;
    for (const uint32_t next : leg.beyond.boxesOf(portal)) {
      if (!box.faces(leg.beyond.boxes[next], axis)) continue;
      view.spend(kTicksPerWindow);
      offerExit(leg, rank, next, Window::between(bounds, Window::of(leg.beyond.boxes[next], cornerBeyond)));
    }
  }
}

/// Two cells may share several portals, and only the chain's will do.
void BoxThreader::offerExit(const Leg& leg, uint32_t parent, uint32_t box, const Window& window) {
  if (!allAtMost(highest(window.low, leg.portal.low), lowest(window.high, leg.portal.high))) return;
  const Node& from = nodes_[parent];
  const Float4 at = window.crossing(from.at, leg.after);
  const float cost = from.cost + distance(from.at, at);
  offer(kExit, {window, at, cost, cost + distance(at, leg.after), box, parent});
}

void BoxThreader::offer(uint32_t rank, const Node& node) {
  Node& known = nodes_[rank];
  if (known.crossing != crossing_) {
    open_.push_back(rank);
  } else if (known.estimate <= node.estimate) {
    return;
  }
  known = node;
  known.crossing = crossing_;
}

}  // namespace earshot
