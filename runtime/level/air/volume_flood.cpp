#include "runtime/level/air/volume_flood.h"

#include <utility>

namespace earshot {
namespace {

constexpr size_t kMostFloodVisits = 8192;

/// In voxels, from a voxel to the nearest voxel of a tile.
float squaredDistanceToTile(Int3 voxel, Int3 tile) {
  const Int3 low = tile * kTileSize;
  const Vec3f offset = (lowest(highest(voxel, low), low + Int3{63, 63, 63}) - voxel).as<float>();
  return dot(offset, offset);
}

}  // namespace

VolumeFlood::VolumeFlood(Memory* memory)
    : visits_(memory), lastInTile_(kMostFloodVisits, memory), sides_{Side(memory), Side(memory)} {
  visits_.reserve(kMostFloodVisits);
  for (Side& side : sides_) side.waiting.reserve(kMostFloodVisits);
}

Connection VolumeFlood::connect(const LevelView& view, Int3 first, Int3 second, double longest) {
  visits_.clear();
  lastInTile_.clear();
  sides_[0].start = first;
  sides_[1].start = second;
  for (int side = 0; side < 2; ++side) {
    sides_[side].waiting.clear();
    sides_[side].ifExhausted = Connection::kSeparate;
    const Int3 voxel = sides_[side].start;
    const Tile* tile = view.tile(voxel >> kTileShift);
    if (!tile) return Connection::kNotLoaded;
    const uint32_t box = tile->air.boxAt(voxel & (kTileSize - 1));
    if (box == kNoBox) return Connection::kSeparate;
    if (reach(side, voxel >> kTileShift, *tile, tile->air.boxes[box].volume)) return Connection::kJoined;
  }

  while (visits_.size() < kMostFloodVisits) {
    for (const Side& side : sides_) {
      if (side.waiting.empty() && side.ifExhausted == Connection::kSeparate) return Connection::kSeparate;
    }
    // A side that was cut short proves nothing, but the other may yet turn out to be sealed.
    if (sides_[0].waiting.empty() && sides_[1].waiting.empty())
      return std::min(sides_[0].ifExhausted, sides_[1].ifExhausted);
    // The side with the shorter front is the likelier to be enclosed. An empty front wraps round to the
    // longest.
    Side& side = sides_[sides_[1].waiting.size() - 1 < sides_[0].waiting.size() - 1];
    std::pop_heap(side.waiting.begin(), side.waiting.end());
    const Visit next = visits_[side.waiting.back().visit];
    side.waiting.pop_back();
    if (spread(view, next, longest)) return Connection::kJoined;
  }
  return Connection::kUnknown;
}

/// True if the other side has been there.
bool VolumeFlood::reach(int side, Int3 at, const Tile& tile, uint32_t volume) {
  if (visits_.size() == kMostFloodVisits) return false;
  uint32_t& last = lastInTile_[at];
  for (uint32_t visit = last; visit != GridIndex::kAbsent; visit = visits_[visit].nextInTile) {
    if (visits_[visit].volume == volume) return visits_[visit].side != side;
  }
  visits_.push_back({at, &tile, volume, last, side});
  last = static_cast<uint32_t>(visits_.size() - 1);
  const Int3 offset = at - (sides_[side ^ 1].start >> kTileShift);
  Vector<Waiting>& waiting = sides_[side].waiting;
  waiting.push_back(
      {static_cast<uint32_t>(std::abs(offset.x) + std::abs(offset.y) + std::abs(offset.z)), last});
  std::push_heap(waiting.begin(), waiting.end());
  return false;
}

bool VolumeFlood::isWithinReach(Int3 at, double longest) const {
  const float first = squaredDistanceToTile(sides_[0].start, at),
              second = squaredDistanceToTile(sides_[1].start, at);
  return 2 * (first + second) <= longest * longest || std::sqrt(first) + std::sqrt(second) <= longest + 4;
}

bool VolumeFlood::spread(const LevelView& view, const Visit& from, double longest) {
  Connection& ifExhausted = sides_[from.side].ifExhausted;
  const auto isOurs = [&](const TileGate& gate) { return gate.volume == from.volume; };
  for (int face = 0; face < kFaceCount; ++face) {
    const std::span<const TileGate> near = from.tile->air.gates[face];
    if (!from.tile->isOpenAir && std::ranges::none_of(near, isOurs)) continue;
    const Int3 at = acrossFace(from.at, face);
    const bool counts = isWithinReach(at, longest);
    const Tile* beyond = counts ? view.tile(at) : nullptr;
    if (!beyond) {
      ifExhausted = std::max(ifExhausted, counts ? Connection::kNotLoaded : Connection::kBeyondReach);
      continue;
    }
    if (beyond->isOpenAir && reach(from.side, at, *beyond, 0)) return true;
    const std::span<const TileGate> far = beyond->air.gates[oppositeFace(face)];
    uint32_t reached = UINT32_MAX;
    for (size_t i = 0; i < far.size(); ++i) {
      const bool leadsThere = from.tile->isOpenAir || (i < near.size() && isOurs(near[i]));
      if (!leadsThere || std::exchange(reached, far[i].volume) == far[i].volume) continue;
      if (reach(from.side, at, *beyond, reached)) return true;
    }
  }
  return false;
}

}  // namespace earshot
