#include "baker/level/tiles/shard.h"

#include <algorithm>
#include <charconv>
#include <numeric>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "formats/map_region.h"

namespace earshot {
namespace {

/// Columns that go to one shard together.
struct WeighedSquare {
  Int2 at;
  ColumnList columns;
  uint64_t work = 0;
};

/// By column, in voxels of surface.
std::vector<uint64_t> weighColumns(const BinnedLevel& level) {
  // In solid voxels. Rough weights do: they only balance the shards, and change no byte.
  constexpr uint64_t kWorkOfAColumn = 4096, kWorkOfATriangle = 8, kWorkOfABrick = 64;
  std::vector<uint32_t> columnsUnder(level.triangleCount());
  for (const ColumnBin& bin : level.columns()) {
    for (const uint32_t triangle : bin.triangles) ++columnsUnder[triangle];
  }
  std::vector<uint64_t> columns;
  for (const ColumnBin& bin : level.columns()) {
    uint64_t work = kWorkOfAColumn;
    for (const uint32_t triangle : bin.triangles) {
      work += kWorkOfATriangle +
              static_cast<uint64_t>(voxelsOfSurface(level.triangle(triangle))) / columnsUnder[triangle];
    }
    if (bin.voxels) {
      for (const VoxelLayer& layer : bin.voxels->layers) work += kWorkOfABrick * layer.bricks.size();
    }
    columns.push_back(work);
  }
  return columns;
}

/// The largest squares that still let the shards be even. Whole bundles and map regions leave the merge
/// least.
std::vector<WeighedSquare> weighSquares(const BinnedLevel& level, int shards) {
  // Larger squares have less margin to voxelize, but one may then unbalance a shard by over a sixth.
  constexpr uint64_t kLeastSquaresInAShard = 6;
  const ColumnGrid grid(level.columns());
  const std::vector<uint64_t> work = weighColumns(level);
  const uint64_t fairShare = std::accumulate(work.begin(), work.end(), uint64_t{0}) / shards;
  for (int shift = kMapRegionShift;; --shift) {
    std::vector<WeighedSquare> squares;
    uint64_t heaviest = 0;
    for (ColumnList& columns : grid.inSquares(grid.all(), shift)) {
      uint64_t sum = 0;
      for (const uint32_t column : columns) sum += work[column];
      const Int2 at = level.columns()[columns.front()].at;
      squares.push_back(
          {{(at.x - grid.low().x) >> shift, (at.y - grid.low().y) >> shift}, std::move(columns), sum});
      heaviest = std::max(heaviest, sum);
    }
    if (shift == 0 || heaviest * kLeastSquaresInAShard <= fairShare) return squares;
  }
}

/// Sorts the squares along their longer side, and returns how many hold `part / whole` of the work.
size_t cutAcross(std::span<WeighedSquare> squares, int part, int whole) {
  const auto extent = [squares](int32_t Int2::*axis) {
    const auto ends =
        std::ranges::minmax_element(squares, {}, [axis](const WeighedSquare& each) { return each.at.*axis; });
    return ends.max->at.*axis - ends.min->at.*axis;
  };
  const bool alongX = extent(&Int2::x) >= extent(&Int2::y);
  std::ranges::sort(squares, {}, [alongX](const WeighedSquare& each) {
    return alongX ? each.at : Int2{each.at.y, each.at.x};
  });

  uint64_t total = 0, taken = 0;
  for (const WeighedSquare& each : squares) total += each.work;
  size_t count = 0;
  while (count < squares.size() && (taken + squares[count].work / 2) * whole < total * part) {
    taken += squares[count++].work;
  }
  return count;
}

}  // namespace

Shard parseShard(std::string_view text) {
  const auto read = [](std::string_view digits, int& value) {
    const auto [stop, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return fault == std::errc() && stop == digits.data() + digits.size();
  };
  const size_t slash = text.find('/');
  Shard shard;
  if (slash == std::string_view::npos || !read(text.substr(0, slash), shard.index) ||
      !read(text.substr(slash + 1), shard.count) || shard.index < 0 || shard.index >= shard.count ||
      shard.count > kMaxShards) {
    throw UsageError(
        fmt::format("--shard: \"{}\" is not I/N with I from 0 to N - 1, such as 0/8 to 7/8 (N is at most {})",
                    text, kMaxShards));
  }
  return shard;
}

ColumnList columnsOfShard(const BinnedLevel& level, Shard shard) {
  std::vector<WeighedSquare> weighed = weighSquares(level, shard.count);
  std::span<WeighedSquare> share = weighed;
  while (shard.count > 1 && !share.empty()) {
    const int half = shard.count / 2;
    const size_t cut = cutAcross(share, half, shard.count);
    share = shard.index < half ? share.first(cut) : share.subspan(cut);
    shard = shard.index < half ? Shard{shard.index, half} : Shard{shard.index - half, shard.count - half};
  }
  ColumnList columns;
  for (const WeighedSquare& each : share)
    columns.insert(columns.end(), each.columns.begin(), each.columns.end());
  std::ranges::sort(columns);
  return columns;
}

}  // namespace earshot
