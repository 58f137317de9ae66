#include "runtime/level/air/fringe_peeler.h"

#include <utility>

#include "runtime/level/air/surroundings.h"

namespace earshot {
namespace {

/// In voxels. A thicker box is part of a room, and trying to peel it is wasted time.
constexpr int kThickestFringe = 8;
/// In voxels: how far peeling may move a path, in all. Pulling the path taut wins that much back.
constexpr int kMostDrift = 4;

/// How far paths move if the box goes. Nothing if that is more than `reach`.
std::optional<int> driftWithout(std::span<const AirBox> boxes, const BoxGraph& graph, uint32_t box,
                                int reach) {
  std::array<uint32_t, Surroundings::kMostBoxes> known;
  Surroundings around(boxes[box]);
  for (const uint32_t neighbour : graph.neighboursOf(box)) {
    if (boxes[neighbour].isFringe) continue;
    if (around.isFull()) return {};
    known[around.size()] = neighbour;
    around.addNeighbour(boxes[neighbour]);
  }
  const size_t neighbours = around.size();
  if (neighbours == 0) return {};
  const int drift = around.isPassage() ? std::min(reach, around.breadth()) : 0;
  if (around.offerWaysRound(reach)) return drift;

  // Two neighbours may also meet in a box that touches this one only along an edge.
  const uint32_t largest = *std::min_element(known.begin(), known.begin() + neighbours);
  for (size_t i = 0; i < neighbours; ++i) {
    if (known[i] == largest) continue;
    for (const uint32_t other : graph.neighboursOf(known[i])) {
      if (boxes[other].isFringe || other == box || around.isFull() || !around.isClose(boxes[other])) continue;
      if (std::find(known.begin(), known.begin() + around.size(), other) != known.begin() + around.size())
        continue;
      known[around.size()] = other;
      around.addBystander(boxes[other]);
    }
  }
  if (around.size() > neighbours && around.offerWaysRound(reach)) return drift;
  return {};
}

}  // namespace

void FringePeeler::peel(std::span<AirBox> boxes, const BoxGraph& graph) {
  order_.clear();
  for (uint32_t box = 0; box < boxes.size(); ++box) {
    const int x = boxes[box].extent(0), y = boxes[box].extent(1), z = boxes[box].extent(2);
    if (std::min({x, y, z}) > kThickestFringe || fates_[box].isPinned) continue;
    // One word sorts by the smallest face, then by length, then by number.
    const uint64_t smallestFace = std::min({x * y, y * z, x * z}), length = std::max({x, y, z});
    order_.push_back(smallestFace << 40 | length << 32 | box);
  }
  std::ranges::sort(order_);
  for (uint32_t turn = 0, turnsBefore = UINT32_MAX; std::exchange(turnsBefore, turn) != turn;) {
    for (const uint64_t entry : order_) {
      const auto box = static_cast<uint32_t>(entry);
      Fate& fate = fates_[box];
      if (boxes[box].isFringe || std::exchange(fate.isTried, true)) continue;
      const std::optional<int> drift = driftWithout(boxes, graph, box, kMostDrift - fate.drift);
      if (!drift) continue;
      boxes[box].isFringe = true;
      fate.turn = turn++;
      for (const uint32_t neighbour : graph.neighboursOf(box)) {
        fates_[neighbour].isTried = false;
        if (*drift > 0)
          fates_[neighbour].drift = std::max<uint8_t>(fates_[neighbour].drift, fate.drift + *drift);
      }
    }
  }
}

}  // namespace earshot
