#include "baker/level/voxelize/binned_level.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/level/voxelize/find_bars.h"
#include "runtime/core/raster/paint.h"

namespace earshot {
namespace {

[[noreturn]] void refuseLevel(const Level& level, const std::string& cause) {
  const std::string message =
      cause + ". Check `scale`, leave out sky and far ground with `ignore`, or choose larger `voxel_sizes`.";
  throw level.inputs.empty() ? UserError(message) : UserError(level.inputs.front(), message);
}

/// Calls `visit(at)` for each column that the triangle touches.
template <class Visit>
void forEachColumnUnder(SnappedTriangle triangle, CellRows& rows, const Visit& visit) {
  const CellBox box = cellsAround(triangle, kTileShift);
  if (box.low.x == box.high.x || box.low.y == box.high.y) {
    for (int y = box.low.y; y <= box.high.y; ++y) {
      for (int x = box.low.x; x <= box.high.x; ++x) visit(Int2{x, y});
    }
    return;
  }
  for (LatticePoint& corner : triangle) corner.z = 1;
  for (int top = box.low.y; top <= box.high.y; top += kWindowSize) {
    for (int left = box.low.x; left <= box.high.x; left += kWindowSize) {
      const CellBox painted = paintTriangle(triangle, {{left, top, 0}, kTileShift}, rows);
      for (int y = painted.low.y; y <= painted.high.y; ++y) {
        for (uint64_t& xs = rows[0][y]; xs != 0; xs &= xs - 1)
          visit(Int2{left + std::countr_zero(xs), top + y});
      }
    }
  }
}

/// Numbers columns in the order in which they are met.
class ColumnNumbers {
 public:
  uint32_t of(Int2 at) {
    Recent& recent = recent_[(at.x & 31) * 32 + (at.y & 31)];
    if (recent.number == kUnused || recent.at != at) {
      const auto [found, isNew] = numbers_.try_emplace(std::bit_cast<uint64_t>(at), positions_.size());
      if (isNew) positions_.push_back(at);
      recent = {at, found->second};
    }
    return recent.number;
  }
  const std::vector<Int2>& positions() const { return positions_; }

 private:
  static constexpr uint32_t kUnused = ~0U;
  struct Recent {
    Int2 at;
    uint32_t number = kUnused;
  };

  std::array<Recent, 1024> recent_;
  std::unordered_map<uint64_t, uint32_t> numbers_;
  std::vector<Int2> positions_;
};

std::vector<uint32_t> trianglesBySurface(const BinnedLevel& level) {
  const auto rank = [&](uint32_t index) {
    const Surface surface = level.surface(index);
    return size_t{surface.material} * 3 + static_cast<size_t>(surface.occluder);
  };
  std::vector<uint32_t> next, order(level.triangleCount());
  for (uint32_t i = 0; i < order.size(); ++i) {
    if (rank(i) >= next.size()) next.resize(rank(i) + 1);
    ++next[rank(i)];
  }
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  for (uint32_t i = 0; i < order.size(); ++i) order[next[rank(i)]++] = i;
  return order;
}

}  // namespace

double voxelsOfSurface(const SnappedTriangle& triangle) {
  const Vec3 a = (triangle[1] - triangle[0]).as<double>(), b = (triangle[2] - triangle[0]).as<double>();
  constexpr double kStep = 1.0 / (1 << kLatticeShift);
  // An edge counts too: a needle has no area.
  return length(cross(a, b)) * (kStep * kStep / 2) + std::sqrt(std::max(dot(a, a), dot(b, b))) * kStep;
}

BinnedLevel::BinnedLevel(const Level& level, double voxelSize) : level_(&level) {
  vertices_.reserve(level.vertices.size());
  for (const Vec3& vertex : level.vertices) vertices_.push_back(snap(vertex, voxelSize));
  requireWithinLimits(voxelSize);
  isBar_ = findBars(level);

  struct Placed {
    uint32_t column, triangle;
  };
  std::vector<Placed> placed;
  placed.reserve(level.triangles.size() * 3 / 2);
  ColumnNumbers numbers;
  for (const VoxelColumn& column : level.voxels) numbers.of(column.at);
  CellRows rows{};
  for (const uint32_t index : trianglesBySurface(*this)) {
    forEachColumnUnder(triangle(index), rows, [&](Int2 at) {
      placed.push_back({numbers.of(at), index});
      if (numbers.positions().size() <= kMaxLevelColumns) return;
      refuseLevel(level,
                  fmt::format("the level covers more ground than the limit, {:.4g} km² at {} m voxels",
                              kMaxLevelColumns * std::pow(kTileSize * voxelSize / 1000, 2), voxelSize));
    });
  }

  std::vector<size_t> next(numbers.positions().size());
  for (const Placed& each : placed) ++next[each.column];
  binned_.resize(placed.size());
  size_t start = 0;
  for (size_t i = 0; i < next.size(); ++i) {
    const VoxelColumn* voxels = i < level.voxels.size() ? &level.voxels[i] : nullptr;
    columns_.push_back({numbers.positions()[i], std::span(binned_).subspan(start, next[i]), voxels});
    start += std::exchange(next[i], start);
  }
  for (const Placed& each : placed) binned_[next[each.column]++] = each.triangle;
  std::ranges::sort(columns_, {}, &ColumnBin::at);
}

void BinnedLevel::requireWithinLimits(double voxelSize) const {
  double voxels = 0;
  for (uint32_t index = 0; index < triangleCount(); ++index) voxels += voxelsOfSurface(triangle(index));
  if (voxels <= static_cast<double>(kMaxLevelVoxels)) return;
  refuseLevel(*level_,
              fmt::format("the level's surface needs about {:.2g} voxels of {} m (the limit is {:.2g})",
                          voxels, voxelSize, static_cast<double>(kMaxLevelVoxels)));
}

}  // namespace earshot
