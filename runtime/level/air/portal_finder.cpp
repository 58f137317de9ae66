#include "runtime/level/air/portal_finder.h"

#include "runtime/level/air/tile_bounds.h"

namespace earshot {
namespace {

/// In voxels. The slivers that were peeled from a slanted opening leave gaps like this between its windows.
constexpr int kWidestGapInPortal = 2;

bool areOneOpening(const TileBounds& a, const TileBounds& b) {
  const TileBounds shared = sharedPart(a, b);
  return std::min({shared.extent(0), shared.extent(1), shared.extent(2)}) >= -kWidestGapInPortal;
}

}  // namespace

void PortalFinder::find(std::span<const Joint> joints, AirMap& air) {
  start(air.cells.size());
  for (const Joint& joint : joints) {
    const uint32_t first = air.members[joint.first].cell, second = air.members[joint.second].cell;
    if (first != second) add({joint.window, {std::min(first, second), std::max(first, second)}});
  }
  listBetweenCells(air);
  air.facePortals.clear();
  air.faceBoxes.clear();
  for (int face = 0; face < kFaceCount; ++face) listOnFace(face, air);
}

void PortalFinder::start(size_t cellCount) {
  openings_.clear();
  lastOfCell_.assign(cellCount, kNoBox);
}

/// Returns the opening that the window now belongs to. If it bridges several, they merge into the earliest.
uint32_t PortalFinder::add(const Opening& window) {
  uint32_t& last = lastOfCell_[window.cells[0]];
  uint32_t grown = kNoBox;
  for (uint32_t index = last; index != kNoBox; index = openings_[index].next) {
    Opening& known = openings_[index];
    const TileBounds& bounds = grown != kNoBox ? openings_[grown].bounds : window.bounds;
    if (known.mergedInto != kNoBox || known.cells != window.cells || !areOneOpening(known.bounds, bounds))
      continue;
    known.bounds = boundsOfBoth(known.bounds, bounds);
    if (grown != kNoBox) openings_[grown].mergedInto = index;
    grown = index;
  }
  if (grown != kNoBox) return grown;
  openings_.push_back(window);
  openings_.back().next = last;
  return last = static_cast<uint32_t>(openings_.size() - 1);
}

void PortalFinder::listOnFace(int face, AirMap& air) {
  start(air.cells.size());
  onFace_.clear();
  for (uint32_t box = 0; box < air.members.size(); ++box) {
    if (air.boxes[box].isFringe || !air.boxes[box].touches(face)) continue;
    const uint32_t cell = air.members[box].cell;
    onFace_.push_back({box, add({sharedPart(air.boxes[box], wholeFace(face)), {cell, cell}})});
    air.cells[cell].faces |= 1 << face;
  }
  for (FaceBox& entry : onFace_) {
    while (openings_[entry.opening].mergedInto != kNoBox) entry.opening = openings_[entry.opening].mergedInto;
    ++openings_[entry.opening].boxCount;
  }
  auto count = static_cast<uint32_t>(air.faceBoxes.size());
  for (Opening& opening : openings_) {
    if (opening.boxCount == 0) continue;
    opening.firstBox = count;
    count += opening.boxCount;
    air.facePortals.add({{opening.bounds, opening.cells[0]}, opening.firstBox, count});
  }
  air.facePortals.close(face);
  air.faceBoxes.resize(count);
  for (const FaceBox& entry : onFace_) air.faceBoxes[openings_[entry.opening].firstBox++] = entry.box;
}

void PortalFinder::listBetweenCells(AirMap& air) {
  std::erase_if(openings_, [](const Opening& opening) { return opening.mergedInto != kNoBox; });
  for (const Opening& opening : openings_) {
    for (const uint32_t cell : opening.cells) ++air.cells[cell].endPortal;
  }
  uint32_t count = 0;
  for (AirCell& cell : air.cells) {
    cell.firstPortal = count;
    count += cell.endPortal;
    cell.endPortal = cell.firstPortal;
  }
  air.portals.resize(count);
  for (const Opening& opening : openings_) {
    for (const int side : {0, 1}) {
      AirCell& cell = air.cells[opening.cells[side]];
      air.portals[cell.endPortal++] = {opening.bounds, opening.cells[1 - side]};
    }
  }
}

}  // namespace earshot
