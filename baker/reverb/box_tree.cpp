// A four-way bounding volume hierarchy, split by the binned surface area heuristic of Wald, "On fast
// Construction of SAH-based Bounding Volume Hierarchies" (2007).
#include <algorithm>
#include <tuple>

#include "baker/reverb/ray_scene.h"

namespace earshot {
namespace {

constexpr size_t kTreeWidth = 4, kNodeSlots = 7, kLeafSlots = 18;
/// Every triangle grows by this many metres, which closes the cracks that snapping opens at a T-junction.
constexpr double kTriangleGrowth = 0.0003;
constexpr float kBoxGrowth = 0.001F;
/// From here down lists are cut in half, which bounds the depth and so the rays' stack.
constexpr int kDeepestHeuristic = 5;
constexpr int kSplitBins = 12;

struct TreeBox {
  Vec3f low{1e9F, 1e9F, 1e9F}, high{-1e9F, -1e9F, -1e9F};

  void add(const TreeBox& other) { *this = {lowest(low, other.low), highest(high, other.high)}; }
  float area() const {
    const Vec3f size = high - low;
    return size.x * size.y + size.y * size.z + size.z * size.x;
  }
};

struct TreeItem {
  TreeBox box;
  const TaggedTriangle* triangle = nullptr;
  size_t number = 0;

  Vec3f centre() const { return (box.low + box.high) * 0.5F; }
};

using TreeItems = std::span<TreeItem>;

TreeBox boundsOfItems(TreeItems items) {
  TreeBox bounds;
  for (const TreeItem& item : items) bounds.add(item.box);
  return bounds;
}

/// Reorders the items, and returns how many go to the first part.
size_t splitItems(TreeItems items, int depth) {
  TreeBox centres;
  for (const TreeItem& item : items) centres.add({item.centre(), item.centre()});
  const Vec3f size = centres.high - centres.low;
  const auto binOf = [&](const TreeItem& item, int axis) {
    return static_cast<int>((item.centre()[axis] - centres.low[axis]) * ((kSplitBins - 0.01F) / size[axis]));
  };
  // A leaf costs the same however full it is.
  const auto leaves = [](size_t count) {
    const size_t whole = (count + kTreeWidth - 1) / kTreeWidth;
    return static_cast<float>(whole);
  };
  float least = 1e30F;
  int bestAxis = -1, bestBin = 0;
  for (int axis = 0; axis < 3 && depth < kDeepestHeuristic; ++axis) {
    if (size[axis] < kBoxGrowth) continue;
    std::array<TreeBox, kSplitBins> boxes, above;
    std::array<size_t, kSplitBins> counts{};
    for (const TreeItem& item : items) {
      const int bin = binOf(item, axis);
      boxes[bin].add(item.box);
      ++counts[bin];
    }
    above = boxes;
    for (int bin = kSplitBins - 1; bin > 0; --bin) above[bin - 1].add(above[bin]);
    for (int bin = 1; bin < kSplitBins; ++bin) {
      const size_t below = counts[bin - 1];
      const float cost =
          boxes[bin - 1].area() * leaves(below) + above[bin].area() * leaves(items.size() - below);
      if (cost < least) std::tie(least, bestAxis, bestBin) = std::tuple(cost, axis, bin);
      boxes[bin].add(boxes[bin - 1]);
      counts[bin] += below;
    }
  }
  if (bestAxis >= 0) {
    const auto isBelow = [&](const TreeItem& item) { return binOf(item, bestAxis) < bestBin; };
    return std::stable_partition(items.begin(), items.end(), isBelow) - items.begin();
  }
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  std::stable_sort(items.begin(), items.end(),
                   [&](const TreeItem& a, const TreeItem& b) { return a.centre()[axis] < b.centre()[axis]; });
  return (items.size() / 2 + kTreeWidth - 1) / kTreeWidth * kTreeWidth;
}

void putPlane(std::span<Slot> slots, size_t lane, Vec3 normal, double offset) {
  for (int axis = 0; axis < 3; ++axis) slots[axis].lanes[lane] = static_cast<float>(normal[axis]);
  slots[3].lanes[lane] = static_cast<float>(offset);
}

/// A lane that is left at zero meets no ray.
void addTreeLeaf(TreeItems items, std::vector<Slot>& tree) {
  tree.resize(tree.size() + kLeafSlots);
  const std::span<Slot> leaf = std::span(tree).last(kLeafSlots);
  for (size_t lane = 0; lane < items.size(); ++lane) {
    const std::array<Vec3, 3>& corners = items[lane].triangle->corners;
    const Vec3 normal = unitOr(cross(corners[1] - corners[0], corners[2] - corners[0]), {});
    putPlane(leaf, lane, normal, -dot(normal, corners[0]));
    for (size_t edge = 0; edge < 3; ++edge) {
      const Vec3 inward = unitOr(cross(normal, corners[(edge + 1) % 3] - corners[edge]), {});
      putPlane(leaf.subspan(4 + 4 * edge), lane, inward, kTriangleGrowth - dot(inward, corners[edge]));
    }
    leaf[16].lanes[lane] = static_cast<float>(items[lane].triangle->tag);
    leaf[17].lanes[lane] = static_cast<float>(items[lane].number);
  }
}

void addTreeNode(TreeItems items, int depth, std::vector<Slot>& tree) {
  std::array<TreeItems, kTreeWidth> parts{items};
  for (size_t count = 1; count < kTreeWidth; ++count) {
    TreeItems& largest = *std::max_element(parts.begin(), parts.end(),
                                           [](TreeItems a, TreeItems b) { return a.size() < b.size(); });
    if (largest.size() <= kTreeWidth) break;
    const size_t first = splitItems(largest, depth);
    parts[count] = largest.subspan(first);
    largest = largest.first(first);
  }
  const size_t node = tree.size();
  tree.resize(node + kNodeSlots);
  for (size_t lane = 0; lane < kTreeWidth; ++lane) {
    const TreeBox bounds = boundsOfItems(parts[lane]);
    for (int axis = 0; axis < 3; ++axis) {
      tree[node + axis].lanes[lane] = bounds.low[axis];
      tree[node + 3 + axis].lanes[lane] = bounds.high[axis];
    }
    if (parts[lane].empty()) continue;
    const bool isLeaf = parts[lane].size() <= kTreeWidth;
    tree[node + 6].lanes[lane] = static_cast<float>(tree.size()) * (isLeaf ? -1.0F : 1.0F);
    isLeaf ? addTreeLeaf(parts[lane], tree) : addTreeNode(parts[lane], depth + 1, tree);
  }
}

}  // namespace

std::vector<Slot> buildBoxTree(std::span<const TaggedTriangle> triangles, double side) {
  std::vector<TreeItem> items;
  items.reserve(triangles.size());
  constexpr Vec3f kGrowth{kBoxGrowth, kBoxGrowth, kBoxGrowth};
  for (const TaggedTriangle& triangle : triangles) {
    const auto& [a, b, c] = triangle.corners;
    const Vec3 low = highest(lowest(a, lowest(b, c)), {0, 0, -1e9});
    const Vec3 high = lowest(highest(a, highest(b, c)), {side, side, 1e9});
    items.push_back({{low.as<float>() - kGrowth, high.as<float>() + kGrowth}, &triangle, items.size()});
  }
  std::vector<Slot> tree;
  if (!items.empty()) addTreeNode(items, 0, tree);
  return tree;
}

}  // namespace earshot
