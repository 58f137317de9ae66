#include "runtime/air/air_mapper.h"

#include <utility>

#include "formats/format_error.h"

namespace earshot {
namespace {

/// In voxels. A thicker box always stays in the search.
constexpr int kThickestFringe = 3;
constexpr uint32_t kPinned = kNoBox - 1;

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
    : solid_(1, memory),
      air_(memory),
      graph_(memory),
      heirs_(memory),
      marks_(memory),
      pending_(memory),
      slivers_(memory) {}

const AirMap& AirMapper::map(const ByFace<FaceSpot>& gates) {
  cutIntoBoxes(solid(), air_.boxes);
  graph_.build(air_.boxes);
  heirs_.assign(air_.boxes.size(), kNoBox);
  labelVolumes();
  pinGates(gates);
  peelFringe();
  listLinks();
  return air_;
}

void AirMapper::labelVolumes() {
  marks_.assign(air_.boxes.size(), 0);
  mark_ = 1;
  air_.clearance.clear();
  for (uint32_t seed = 0; seed < air_.boxes.size(); ++seed) {
    if (marks_[seed] == mark_) continue;
    int clearance = 0;
    marks_[seed] = mark_;
    for (pending_.assign(1, seed); !pending_.empty();) {
      const uint32_t box = pending_.back();
      pending_.pop_back();
      air_.boxes[box].volume = static_cast<uint32_t>(air_.clearance.size());
      clearance = std::max(clearance, apparentThickness(air_.boxes[box]));
      for (const uint32_t next : graph_.neighboursOf(box)) {
        if (std::exchange(marks_[next], mark_) != mark_) pending_.push_back(next);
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
      heirs_[box] = kPinned;
      air_.gates.add({spot, air_.boxes[box].volume});
    }
    air_.gates.close(face);
  }
}

/// Peels slivers from the thinnest up, as thinning does to an image, so that every loop and every opening
/// stays.
void AirMapper::peelFringe() {
  slivers_.clear();
  for (uint32_t box = 0; box < air_.boxes.size(); ++box) {
    std::array sides{air_.boxes[box].extent(0), air_.boxes[box].extent(1), air_.boxes[box].extent(2)};
    std::ranges::sort(sides);
    if (sides[0] > kThickestFringe || heirs_[box] == kPinned) continue;
    slivers_.push_back(uint64_t(sides[0] * sides[1]) << 40 | uint64_t(sides[2]) << 32 | box);
  }
  std::ranges::sort(slivers_);
  for (size_t before = 0; before != slivers_.size();) {
    before = slivers_.size();
    std::erase_if(slivers_, [&](uint64_t sliver) {
      const auto box = static_cast<uint32_t>(sliver);
      heirs_[box] = heirOf(box);
      air_.boxes[box].isFringe = heirs_[box] != kNoBox;
      return heirs_[box] != kNoBox;
    });
  }
}

/// The box's largest neighbour, if all its neighbours still join up without it. Otherwise kNoBox.
uint32_t AirMapper::heirOf(uint32_t box) {
  uint32_t heir = kNoBox;
  size_t unreached = 0;
  ++mark_;
  for (const uint32_t neighbour : graph_.neighboursOf(box)) {
    if (air_.boxes[neighbour].isFringe) continue;
    marks_[neighbour] = mark_;
    heir = heir == kNoBox ? neighbour : std::min(heir, neighbour);
    ++unreached;
  }
  if (unreached <= 1) return heir;

  // Start from the smallest, which has the fewest neighbours to go through.
  pending_.clear();
  uint32_t smallest = heir;
  for (const uint32_t neighbour : graph_.neighboursOf(box)) {
    if (marks_[neighbour] == mark_) smallest = std::max(smallest, neighbour);
  }
  pending_.push_back(smallest);
  marks_[smallest] = 0;
  for (size_t i = 0; i < pending_.size(); ++i) {
    for (const uint32_t next : graph_.neighboursOf(pending_[i])) {
      if (marks_[next] != mark_) continue;
      marks_[next] = 0;
      pending_.push_back(next);
      if (pending_.size() == unreached) return heir;
    }
  }
  return kNoBox;
}

void AirMapper::listLinks() {
  air_.links.clear();
  for (uint32_t box = 0; box < air_.boxes.size(); ++box) {
    air_.boxes[box].firstLink = static_cast<uint32_t>(air_.links.size());
    if (air_.boxes[box].isFringe) {
      air_.links.push_back(heirs_[box]);
      continue;
    }
    for (const uint32_t neighbour : graph_.neighboursOf(box)) {
      if (!air_.boxes[neighbour].isFringe) air_.links.push_back(neighbour);
    }
  }
  air_.faceBoxes.clear();
  for (int face = 0; face < kFaceCount; ++face) {
    for (uint32_t box = 0; box < air_.boxes.size(); ++box) {
      if (!air_.boxes[box].isFringe && air_.boxes[box].touches(face)) air_.faceBoxes.add(box);
    }
    air_.faceBoxes.close(face);
  }
}

}  // namespace earshot
