#include "baker/tiles/shard.h"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "baker/support/user_error.h"

namespace earshot {
namespace {

struct WeighedColumn {
  Int2 at;
  uint32_t index = 0;
  uint64_t work = 0;  ///< In voxels of surface.
};

std::vector<WeighedColumn> weighColumns(const BinnedLevel& level) {
  constexpr uint64_t kWorkOfAColumn = 4096, kWorkOfATriangle = 8, kWorkOfABrick = 64;
  std::vector<uint32_t> columnsUnder(level.triangleCount());
  for (const ColumnBin& bin : level.columns()) {
    for (const uint32_t triangle : bin.triangles) ++columnsUnder[triangle];
  }
  std::vector<WeighedColumn> columns;
  for (const ColumnBin& bin : level.columns()) {
    uint64_t work = kWorkOfAColumn;
    for (const uint32_t triangle : bin.triangles) {
      work += kWorkOfATriangle +
              static_cast<uint64_t>(voxelsOfSurface(level.triangle(triangle))) / columnsUnder[triangle];
    }
    if (bin.voxels) {
      for (const VoxelLayer& layer : bin.voxels->layers) work += kWorkOfABrick * layer.bricks.size();
    }
    columns.push_back({bin.at, static_cast<uint32_t>(columns.size()), work});
  }
  return columns;
}

/// Sorts the columns along their longer side, and returns how many hold `part / whole` of the work.
size_t cutAcross(std::span<WeighedColumn> columns, int part, int whole) {
  const auto extent = [columns](int32_t Int2::*axis) {
    const auto ends =
        std::ranges::minmax(columns, {}, [axis](const WeighedColumn& each) { return each.at.*axis; });
    return ends.max.at.*axis - ends.min.at.*axis;
  };
  const bool alongX = extent(&Int2::x) >= extent(&Int2::y);
  std::ranges::sort(columns, {}, [alongX](const WeighedColumn& each) {
    return alongX ? each.at : Int2{each.at.y, each.at.x};
  });

  uint64_t total = 0, taken = 0;
  for (const WeighedColumn& each : columns) total += each.work;
  size_t count = 0;
  while (count < columns.size() && (taken + columns[count].work / 2) * whole < total * part) {
    taken += columns[count++].work;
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
    throw UserError(
        fmt::format("--shard: \"{}\" is not I/N with I from 0 to N - 1, such as 0/8 to 7/8 (N is at most {})",
                    text, kMaxShards));
  }
  return shard;
}

ColumnList columnsOfShard(const BinnedLevel& level, Shard shard) {
  std::vector<WeighedColumn> weighed = weighColumns(level);
  std::span<WeighedColumn> share = weighed;
  while (shard.count > 1 && !share.empty()) {
    const int half = shard.count / 2;
    const size_t cut = cutAcross(share, half, shard.count);
    share = shard.index < half ? share.first(cut) : share.subspan(cut);
    shard = shard.index < half ? Shard{shard.index, half} : Shard{shard.index - half, shard.count - half};
  }
  ColumnList columns;
  for (const WeighedColumn& each : share) columns.push_back(each.index);
  std::ranges::sort(columns);
  return columns;
}

}  // namespace earshot
