#include "runtime/level/air/box_graph.h"

#include <numeric>

namespace earshot {
namespace {

/// Beyond this many pairs in a plane, painting it is quicker than trying each.
constexpr size_t kMostPairTrials = 4096;

}  // namespace

void BoxGraph::build(std::span<const AirBox> boxes) {
  pairs_.clear();
  for (int axis = 0; axis < 3; ++axis) findPairs(boxes, axis);

  starts_.assign(boxes.size() + 2, 0);
  for (const auto& pair : pairs_) {
    for (const uint32_t box : pair) ++starts_[box + 2];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  neighbours_.resize(2 * pairs_.size());
  for (const auto& pair : pairs_) {
    neighbours_[starts_[pair[0] + 1]++] = pair[1];
    neighbours_[starts_[pair[1] + 1]++] = pair[0];
  }
}

void BoxGraph::findPairs(std::span<const AirBox> boxes, int axis) {
  // Bucket 2·p holds the boxes that end at plane p, and the next one those that start there.
  std::array<uint32_t, 2 * kTileSize + 4> starts{};
  for (const AirBox& box : boxes) {
    ++starts[2 * box.high[axis] + 2];
    ++starts[2 * box.low[axis] + 3];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  byPlane_.resize(2 * boxes.size());
  for (uint32_t box = 0; box < boxes.size(); ++box) {
    byPlane_[starts[2 * boxes[box].high[axis] + 1]++] = box;
    byPlane_[starts[2 * boxes[box].low[axis] + 2]++] = box;
  }

  for (int plane = 1; plane < kTileSize; ++plane) {
    const std::span ending(byPlane_.data() + starts[2 * plane], byPlane_.data() + starts[2 * plane + 1]);
    const std::span starting(byPlane_.data() + starts[2 * plane + 1],
                             byPlane_.data() + starts[2 * plane + 2]);
    if (ending.size() * starting.size() > kMostPairTrials) {
      pairByPainting(boxes, axis, ending, starting);
      continue;
    }
    for (const uint32_t before : ending) {
      for (const uint32_t after : starting) {
        if (boxes[before].faces(boxes[after], axis)) pairs_.push_back({before, after});
      }
    }
  }
}

void BoxGraph::pairByPainting(std::span<const AirBox> boxes, int axis, std::span<const uint32_t> ending,
                              std::span<const uint32_t> starting) {
  const int u = axis == 0 ? 1 : 0;
  const int v = axis == 2 ? 1 : 2;
  const auto forEachCell = [&](const AirBox& box, auto visit) {
    for (int row = box.low[v]; row < box.high[v]; ++row) {
      for (int cell = box.low[u]; cell < box.high[u]; ++cell)
        visit(owners_[row * kTileSize + cell], row, cell);
    }
  };
  owners_.assign(kTileSize * kTileSize, kNoBox);
  for (const uint32_t after : starting) {
    forEachCell(boxes[after], [&](uint32_t& owner, int, int) { owner = after; });
  }
  for (const uint32_t before : ending) {
    const AirBox& box = boxes[before];
    forEachCell(box, [&](uint32_t owner, int row, int cell) {
      // Each pair is counted once, at the first cell that the two share.
      if (owner != kNoBox && row == std::max(box.low[v], boxes[owner].low[v]) &&
          cell == std::max(box.low[u], boxes[owner].low[u])) {
        pairs_.push_back({before, owner});
      }
    });
  }
}

}  // namespace earshot
