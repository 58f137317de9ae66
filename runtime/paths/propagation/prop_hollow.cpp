#include "runtime/paths/propagation/prop_hollow.h"

#include "runtime/level/voxels/ray.h"

namespace earshot {
namespace {

/// Metres of air, which is up to two voxels less than the mesh has: a person needs 1.8 m by 0.7 m.
constexpr double kStandingHeight = 1.55, kStandingWidth = 0.45;
/// Metres: a van, and a wardrobe. What is longer is a duct, a floor's hollow or a wall's.
constexpr double kLongestLowProp = 7, kLongestNarrowProp = 3;
/// Along the grid, across a prop of that width that is turned by 45 degrees.
constexpr double kSlantedWidth = 1.42 * kStandingWidth;
/// Metres. A guess: a shell of two faces, and their voxels.
constexpr double kThickestShell = 0.5;
/// A prop of that size lies in at most 3 by 3 by 2 tiles of the default size.
constexpr size_t kMostHollowParts = 32;

/// The metres of air through a voxel along an axis, up to `most`.
double roomAlong(const LevelView& view, Int3 voxel, int axis, double most) {
  const Vec3 centre = (voxel.as<double>() + Vec3{0.5, 0.5, 0.5}) * view.level().voxelSize;
  double room = 0;
  for (const int sign : {1, -1}) {
    Vec3 span;
    span[axis] = sign * (most - room);
    const RayHit hit = firstHit(view, centre, centre + span);
    if (hit.end != RayEnd::kStopped) return most;
    room += hit.share * (most - room);
  }
  return room;
}

Vec3 sizeOf(const CellBox& bounds, double voxelSize) {
  return (bounds.high - bounds.low + Int3{1, 1, 1}).as<double>() * voxelSize;
}

bool isShortEnough(Vec3 size) {
  return std::max({size.x, size.y, size.z}) <=
         (size.z < kStandingHeight ? kLongestLowProp : kLongestNarrowProp);
}

/// By its volume, since a turned prop's bounds are wider than it is.
bool hasStandingRoom(Vec3 size, double cubicMetres) {
  return size.z >= kStandingHeight && cubicMetres / (size.z * std::max(size.x, size.y)) >= kStandingWidth;
}

/// Floods a volume of air from gate to gate, for as long as it may be a prop's.
class HollowFlood {
 public:
  HollowFlood(const LevelView& view, Int3 voxel) : view_(view), bounds_{voxel, voxel} {}

  std::optional<CellBox> run() {
    const Int3 at = bounds_.low >> kTileShift;
    const AirMap& air = view_.tile(at)->air;
    reach(at, air.boxes[air.boxAt(bounds_.low & (kTileSize - 1))].volume);
    for (size_t next = 0; next < count_; ++next) {
      if (!spread(parts_[next]) || count_ == kMostHollowParts) return {};
    }
    const double size = view_.level().voxelSize;
    if (hasStandingRoom(sizeOf(bounds_, size), voxels_ * size * size * size)) return {};
    return bounds_;
  }

 private:
  struct Part {
    Int3 at;
    uint32_t volume;

    bool operator==(const Part&) const = default;
  };

  void reach(Int3 at, uint32_t volume) {
    const auto end = parts_.begin() + count_;
    if (count_ < kMostHollowParts && std::find(parts_.begin(), end, Part{at, volume}) == end)
      parts_[count_++] = {at, volume};
  }

  bool spread(Part part) {
    const AirMap& air = view_.tile(part.at)->air;
    const Int3 corner = part.at * kTileSize;
    for (const AirBox& box : air.boxes) {
      view_.spend(1);
      if (box.volume != part.volume) continue;
      bounds_ = {lowest(bounds_.low, corner + Int3{box.low[0], box.low[1], box.low[2]}),
                 highest(bounds_.high, corner + Int3{box.high[0] - 1, box.high[1] - 1, box.high[2] - 1})};
      voxels_ += box.extent(0) * box.extent(1) * box.extent(2);
      if (!isShortEnough(sizeOf(bounds_, view_.level().voxelSize))) return false;
    }
    for (int face = 0; face < kFaceCount; ++face) {
      const std::span<const TileGate> gates = air.gates[face];
      for (size_t gate = 0; gate < gates.size(); ++gate) {
        if (gates[gate].volume != part.volume) continue;
        const Tile* beyond = view_.tile(acrossFace(part.at, face));
        if (!beyond || gate >= beyond->air.gates[oppositeFace(face)].size()) return false;
        reach(acrossFace(part.at, face), beyond->air.gates[oppositeFace(face)][gate].volume);
      }
    }
    return true;
  }

  const LevelView& view_;
  CellBox bounds_;
  double voxels_ = 0;
  std::array<Part, kMostHollowParts> parts_{};
  size_t count_ = 0;
};

/// A prop's own side ends where the prop does. The wall or the ceiling that it hangs on goes on all round.
bool isOwnSide(const LevelView& view, const CellBox& bounds, Int3 inShell, int axis, int shell) {
  for (const int across : {(axis + 1) % 3, (axis + 2) % 3}) {
    for (const int32_t beside : {bounds.low[across] - shell, bounds.high[across] + shell}) {
      Int3 voxel = inShell;
      voxel[across] = beside;
      if (!view.blocks(voxel)) return true;
    }
  }
  return false;
}

std::optional<Int3> exitOf(const LevelView& view, const CellBox& bounds, Int3 from) {
  const int shell = std::max(3, static_cast<int>(kThickestShell / view.level().voxelSize));
  for (const int face : {kTopFace, 0, 1, 2, 3, kBottomFace}) {
    const int axis = face / 2, step = face % 2 ? 1 : -1;
    Int3 voxel = from;
    voxel[axis] = (face % 2 ? bounds.high : bounds.low)[axis] + step;
    if (!isOwnSide(view, bounds, voxel, axis, shell)) continue;
    for (int depth = 0; depth < shell; ++depth, voxel[axis] += step) {
      if (!view.blocks(voxel)) return voxel;
    }
  }
  return {};
}

}  // namespace

std::optional<PropHollow> propAround(const LevelView& view, Int3 voxel) {
  const auto isNarrow = [&](int axis) { return roomAlong(view, voxel, axis, kSlantedWidth) < kSlantedWidth; };
  if (roomAlong(view, voxel, 2, kStandingHeight) >= kStandingHeight && !isNarrow(0) && !isNarrow(1))
    return {};
  const std::optional<CellBox> bounds = HollowFlood(view, voxel).run();
  const std::optional<Int3> exit = bounds ? exitOf(view, *bounds, voxel) : std::nullopt;
  if (!exit) return {};
  return PropHollow{*bounds, *exit};
}

}  // namespace earshot
