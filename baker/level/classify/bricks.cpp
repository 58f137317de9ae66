#include "baker/level/classify/bricks.h"

namespace earshot {
namespace {

template <class Operation>
BrickList combineBricks(std::span<const PlacedBrick> a, std::span<const PlacedBrick> b, Operation operation) {
  static constexpr Brick kAir{};
  BrickList result;
  result.reserve(std::max(a.size(), b.size()));
  for (size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    const bool inA = j == b.size() || (i < a.size() && a[i].place <= b[j].place);
    const bool inB = i == a.size() || (j < b.size() && b[j].place <= a[i].place);
    PlacedBrick brick{inA ? a[i].place : b[j].place};
    const Brick& first = inA ? a[i++].voxels : kAir;
    const Brick& second = inB ? b[j++].voxels : kAir;
    uint64_t any = 0;
    for (int z = 0; z < kBrickSize; ++z) any |= brick.voxels[z] = operation(first[z], second[z]);
    if (any) result.push_back(brick);
  }
  return result;
}

}  // namespace

BrickList unionOf(std::span<const PlacedBrick> a, std::span<const PlacedBrick> b) {
  if (a.empty()) return {b.begin(), b.end()};
  return combineBricks(a, b, [](uint64_t first, uint64_t second) { return first | second; });
}

BrickList intersectionOf(std::span<const PlacedBrick> a, std::span<const PlacedBrick> b) {
  if (a.empty() || b.empty()) return {};
  return combineBricks(a, b, [](uint64_t first, uint64_t second) { return first & second; });
}

BrickList differenceOf(BrickList a, std::span<const PlacedBrick> b) {
  if (a.empty() || b.empty()) return a;
  return combineBricks(a, b, [](uint64_t first, uint64_t second) { return first & ~second; });
}

}  // namespace earshot
