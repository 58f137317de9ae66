#include "runtime/paths/volume/volume_flood.h"

#include <utility>

namespace earshot {
namespace {

/// The default range of 100 m holds about 3,000 tiles of 6.4 m, and few have more than two volumes. A flood
/// that runs out leaves the answer to the search.
constexpr size_t kMostFloodVisits = 8192;
/// In voxels: distances are taken between the corners of voxels, which is up to √3 too long at each end.
constexpr double kRoundingOfEnds = 4;
constexpr uint64_t kTicksPerFloodedFace = 6;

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

void VolumeFlood::start(const LevelView& view, Int3 first, Int3 second, double longest) {
  visits_.clear();
  lastInTile_.clear();
  longest_ = longest;
  known_.reset();
  sides_[0].start = first;
  sides_[1].start = second;
  for (int side = 0; side < 2 && !known_; ++side) {
    sides_[side].waiting.clear();
    sides_[side].ifExhausted = Connection::kSeparate;
    const Int3 voxel = sides_[side].start;
    const Tile* tile = view.tile(voxel >> kTileShift);
    const uint32_t box = tile ? tile->air.boxAt(voxel & (kTileSize - 1)) : kNoBox;
    if (box == kNoBox) {
      known_ = tile ? Connection::kSeparate : Connection::kNotLoaded;
    } else if (reach(side, voxel >> kTileShift, tile->air.boxes[box].volume)) {
      known_ = Connection::kJoined;
    }
  }
}

std::optional<Connection> VolumeFlood::advance(const LevelView& view, uint64_t until) {
  if (known_) return known_;
  while (visits_.size() < kMostFloodVisits) {
    for (const Side& side : sides_) {
      if (side.waiting.empty() && side.ifExhausted == Connection::kSeparate) return Connection::kSeparate;
    }
    // A side that was cut short proves nothing, but the other may yet turn out to be sealed.
    if (sides_[0].waiting.empty() && sides_[1].waiting.empty())
      return std::min(sides_[0].ifExhausted, sides_[1].ifExhausted);
    if (view.spent() >= until) return {};
    Side& side = likelierEnclosed();
    std::pop_heap(side.waiting.begin(), side.waiting.end());
    const Visit next = visits_[side.waiting.back().visit];
    side.waiting.pop_back();
    if (spread(view, next)) return Connection::kJoined;
  }
  return Connection::kUnknown;
}

/// Of the sides that can go on, the one with the shorter front.
VolumeFlood::Side& VolumeFlood::likelierEnclosed() {
  auto& [first, second] = sides_;
  if (first.waiting.empty()) return second;
  if (second.waiting.empty()) return first;
  return second.waiting.size() < first.waiting.size() ? second : first;
}

/// True if the other side has been there.
bool VolumeFlood::reach(int side, Int3 at, uint32_t volume) {
  if (visits_.size() == kMostFloodVisits) return false;
  uint32_t& last = lastInTile_[at];
  for (uint32_t visit = last; visit != GridIndex::kAbsent; visit = visits_[visit].nextInTile) {
    if (visits_[visit].volume == volume) return visits_[visit].side != side;
  }
  visits_.push_back({at, volume, last, side});
  last = static_cast<uint32_t>(visits_.size() - 1);
  const Int3 offset = at - (sides_[side ^ 1].start >> kTileShift);
  Vector<Waiting>& waiting = sides_[side].waiting;
  waiting.push_back(
      {static_cast<uint32_t>(std::abs(offset.x) + std::abs(offset.y) + std::abs(offset.z)), last});
  std::push_heap(waiting.begin(), waiting.end());
  return false;
}

bool VolumeFlood::isWithinReach(Int3 at) const {
  const float first = squaredDistanceToTile(sides_[0].start, at),
              second = squaredDistanceToTile(sides_[1].start, at);
  return 2 * (first + second) <= longest_ * longest_ ||
         std::sqrt(first) + std::sqrt(second) <= longest_ + kRoundingOfEnds;
}

bool VolumeFlood::spread(const LevelView& view, const Visit& from) {
  Connection& ifExhausted = sides_[from.side].ifExhausted;
  const Tile* tile = view.tile(from.at);
  if (!tile) {
    ifExhausted = Connection::kNotLoaded;
    return false;
  }
  const auto isOurs = [&](const TileGate& gate) { return gate.volume == from.volume; };
  for (int face = 0; face < kFaceCount; ++face) {
    const std::span<const TileGate> near = tile->air.gates[face];
    if (!tile->isOpenAir && std::ranges::none_of(near, isOurs)) continue;
    const Int3 at = acrossFace(from.at, face);
    view.spend(kTicksPerFloodedFace);
    const bool counts = isWithinReach(at);
    const Tile* beyond = counts ? view.tile(at) : nullptr;
    if (!beyond) {
      ifExhausted = std::max(ifExhausted, counts ? Connection::kNotLoaded : Connection::kBeyondReach);
      continue;
    }
    if (beyond->isOpenAir && reach(from.side, at, 0)) return true;
    const std::span<const TileGate> far = beyond->air.gates[oppositeFace(face)];
    uint32_t reached = UINT32_MAX;
    for (size_t i = 0; i < far.size(); ++i) {
      const bool leadsThere = tile->isOpenAir || (i < near.size() && isOurs(near[i]));
      if (!leadsThere || std::exchange(reached, far[i].volume) == far[i].volume) continue;
      if (reach(from.side, at, reached)) return true;
    }
  }
  return false;
}

}  // namespace earshot
