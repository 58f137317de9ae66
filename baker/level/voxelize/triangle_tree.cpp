#include "baker/level/voxelize/triangle_tree.h"

#include <bit>

namespace earshot {
namespace {

constexpr int kCurveBits = 19;

/// Puts two zero bits after each bit.
uint64_t spreadForCurve(uint64_t bits) {
  bits = (bits | bits << 32) & 0x001F00000000FFFF;
  bits = (bits | bits << 16) & 0x001F0000FF0000FF;
  bits = (bits | bits << 8) & 0x100F00F00F00F00F;
  bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
  return (bits | bits << 2) & 0x1249249249249249;
}

std::array<Vec3, 2> boundsOfTriangle(const Level& level, uint32_t index) {
  const auto [a, b, c] = level.triangles[index].corners;
  const std::vector<Vec3>& at = level.vertices;
  return {lowest(lowest(at[a], at[b]), at[c]), highest(highest(at[a], at[b]), at[c])};
}

}  // namespace

TriangleTree::TriangleTree(const Level& level, std::vector<uint32_t> triangles)
    : triangles_(std::move(triangles)) {
  Vec3 top = origin_ = triangles_.empty() ? Vec3{} : boundsOfTriangle(level, triangles_[0])[0];
  for (const uint32_t index : triangles_) {
    const auto [low, high] = boundsOfTriangle(level, index);
    origin_ = lowest(origin_, low);
    top = highest(top, high);
  }
  const double extent = std::max({top.x - origin_.x, top.y - origin_.y, top.z - origin_.z, 1.0});

  std::vector<std::pair<uint64_t, uint32_t>> keys;
  keys.reserve(triangles_.size());
  for (const uint32_t index : triangles_) {
    const auto [low, high] = boundsOfTriangle(level, index);
    const auto cell = ((mix(low, high, 0.5) - origin_) * (((1 << kCurveBits) - 1) / extent)).as<uint64_t>();
    // Large triangles go apart from small ones, whose boxes they would swell.
    const uint64_t size = std::bit_width(static_cast<uint32_t>(std::min(distance(low, high), 1e6))) / 2;
    keys.emplace_back(size << (3 * kCurveBits) | spreadForCurve(cell.x) | spreadForCurve(cell.y) << 1 |
                          spreadForCurve(cell.z) << 2,
                      index);
  }
  std::sort(keys.begin(), keys.end());

  firstLeaf_ = std::bit_ceil((keys.size() + kLeafSize - 1) / kLeafSize);
  constexpr float kFar = 1e30F;
  boxes_.assign(2 * firstLeaf_, {{kFar, kFar, kFar}, {-kFar, -kFar, -kFar}});
  // Well above a float's rounding, at any distance.
  const Vec3 slack = Vec3{1, 1, 1} * (1e-6 * extent);
  for (size_t i = 0; i < keys.size(); ++i) {
    const auto [low, high] = boundsOfTriangle(level, triangles_[i] = keys[i].second);
    Box& leaf = boxes_[firstLeaf_ + i / kLeafSize];
    leaf = {lowest(leaf.low, (low - origin_ - slack).as<float>()),
            highest(leaf.high, (high - origin_ + slack).as<float>())};
  }
  for (size_t node = firstLeaf_ - 1; node > 0; --node) {
    const Box &left = boxes_[2 * node], &right = boxes_[2 * node + 1];
    boxes_[node] = {lowest(left.low, right.low), highest(left.high, right.high)};
  }
}

}  // namespace earshot
