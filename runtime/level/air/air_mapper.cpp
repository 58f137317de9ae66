#include "runtime/level/air/air_mapper.h"

#include <utility>

#include "formats/format_error.h"

namespace earshot {
namespace {

/// A box that a tile's face cuts off may be much thicker than it looks.
int apparentThickness(const AirBox& box) {
  int thickness = kTileSize;
  for (int axis = 0; axis < 3; ++axis) {
    if (!box.touches(2 * axis) && !box.touches(2 * axis + 1))
      thickness = std::min(thickness, box.extent(axis));
  }
  return thickness;
}

}  // namespace

AirMapper::AirMapper(Memory* memory)
    : solid_(2, memory),
      air_(memory),
      graph_(memory),
      peeler_(memory),
      grouper_(memory),
      portalFinder_(memory),
      isLabelled_(memory),
      pending_(memory) {}

const AirMap& AirMapper::map(const ByFace<FaceSpot>& gates) {
  solid_.back() = solid();
  cutIntoBoxes(solid_.back(), air_.boxes);
  assert(std::ranges::all_of(solid_.back(), [](uint64_t row) { return ~row == 0; }));
  graph_.build(air_.boxes);
  peeler_.start(air_.boxes.size());
  labelVolumes();
  pinGates(gates);
  peeler_.peel(air_.boxes, graph_);
  listLinks();
  portalFinder_.find(grouper_.group(solid(), air_), air_);
  return air_;
}

void AirMapper::labelVolumes() {
  isLabelled_.assign(air_.boxes.size(), 0);
  air_.clearance.clear();
  for (uint32_t seed = 0; seed < air_.boxes.size(); ++seed) {
    if (isLabelled_[seed]) continue;
    int clearance = 0;
    isLabelled_[seed] = 1;
    for (pending_.assign(1, seed); !pending_.empty();) {
      const uint32_t box = pending_.back();
      pending_.pop_back();
      air_.boxes[box].volume = static_cast<uint32_t>(air_.clearance.size());
      clearance = std::max(clearance, apparentThickness(air_.boxes[box]));
      for (const uint32_t next : graph_.neighboursOf(box)) {
        if (!std::exchange(isLabelled_[next], 1)) pending_.push_back(next);
      }
    }
    air_.clearance.push_back(static_cast<uint8_t>(clearance));
  }
}

void AirMapper::pinGates(const ByFace<FaceSpot>& gates) {
  air_.gates.clear();
  for (int face = 0; face < kFaceCount; ++face) {
    for (const FaceSpot spot : gates[face]) {
      const uint32_t box = air_.boxAt(voxelAtSpot(face, spot));
      if (box == kNoBox) throw FormatError("a COLM chunk is damaged: a gate lies in a solid voxel");
      peeler_.pin(box);
      air_.gates.add({spot, air_.boxes[box].volume});
    }
    air_.gates.close(face);
  }
}

void AirMapper::listLinks() {
  air_.links.clear();
  for (uint32_t box = 0; box < air_.boxes.size(); ++box) {
    air_.boxes[box].firstLink = static_cast<uint32_t>(air_.links.size());
    for (const uint32_t neighbour : graph_.neighboursOf(box)) {
      if (peeler_.outlasts(neighbour, box)) air_.links.push_back(neighbour);
    }
  }
}

}  // namespace earshot
