#include "tests/support/plain_search.h"

#include <limits>
#include <queue>

namespace earshot {
namespace {

constexpr float kNotReached = std::numeric_limits<float>::max();

struct OpenVoxel {
  float estimate, cost;
  Int3 voxel;
  bool operator<(const OpenVoxel& other) const { return estimate > other.estimate; }
};

}  // namespace

PlainSearch::PlainSearch(const LevelView& view, Int3 low, Int3 high)
    : low_(low - Int3{1, 1, 1}), size_(high - low + Int3{3, 3, 3}) {
  // A solid shell spares the search any test of bounds.
  solid_.assign(static_cast<size_t>(size_.x) * size_.y * size_.z, 1);
  for (int z = low.z; z <= high.z; ++z) {
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) solid_[indexOf({x, y, z})] = view.blocks({x, y, z});
    }
  }
  for (int i = 0; i < 27; ++i) {
    const Int3 step{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
    if (step != Int3{})
      moves_.push_back(
          {step, step.x + size_.x * (step.y + ptrdiff_t{size_.y} * step.z), length(step.as<float>()), 0});
  }
  for (Move& move : moves_) {
    for (size_t i = 0; i < moves_.size(); ++i) {
      const Int3 part = moves_[i].step;
      if (dot(part, move.step) == dot(part, part)) move.needs |= 1U << i;
    }
  }
}

size_t PlainSearch::indexOf(Int3 voxel) const {
  const Int3 at = voxel - low_;
  return at.x + size_.x * (at.y + static_cast<size_t>(size_.y) * at.z);
}

uint32_t PlainSearch::volumeOf(Int3 voxel) {
  volumes_.resize(solid_.size());
  const size_t seed = indexOf(voxel);
  if (volumes_[seed] != 0) return volumes_[seed];
  const auto label = static_cast<uint32_t>(seed);
  const ptrdiff_t row = size_.x, slice = row * size_.y;
  volumes_[seed] = label;
  for (std::vector<size_t> pending{seed}; !pending.empty();) {
    const size_t at = pending.back();
    pending.pop_back();
    for (const size_t next : {at - 1, at + 1, at - row, at + row, at - slice, at + slice}) {
      if (solid_[next] || volumes_[next] != 0) continue;
      volumes_[next] = label;
      pending.push_back(next);
    }
  }
  return label;
}

std::optional<float> PlainSearch::shortestWay(Int3 from, Int3 to, size_t mostVoxels) {
  costs_.resize(solid_.size(), kNotReached);
  for (const size_t index : touched_) costs_[index] = kNotReached;
  touched_.assign(1, indexOf(from));
  costs_[indexOf(from)] = 0;
  std::priority_queue<OpenVoxel> open;
  open.push({0, 0, from});
  while (!open.empty() && touched_.size() < mostVoxels) {
    const OpenVoxel here = open.top();
    open.pop();
    const size_t index = indexOf(here.voxel);
    if (here.cost > costs_[index]) continue;
    if (here.voxel == to) return here.cost;
    uint32_t solids = 0;
    for (size_t i = 0; i < moves_.size(); ++i) solids |= uint32_t{solid_[index + moves_[i].offset]} << i;
    for (const Move& move : moves_) {
      float& known = costs_[index + move.offset];
      const float cost = here.cost + move.length;
      if ((solids & move.needs) != 0 || cost >= known - 1e-3F) continue;
      if (known == kNotReached) touched_.push_back(index + move.offset);
      known = cost;
      open.push({cost + length((to - here.voxel - move.step).as<float>()), cost, here.voxel + move.step});
    }
  }
  return {};
}

}  // namespace earshot
