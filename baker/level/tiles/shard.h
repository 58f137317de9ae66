#pragma once

#include <string_view>

#include "baker/level/tiles/column_grid.h"

namespace earshot {

constexpr int kMaxShards = 100000;

struct Shard {
  int index = 0, count = 1;
};

/// Reads "I/N". Throws UserError.
Shard parseShard(std::string_view text);

/// A shard's columns. Together the shards hold each column once. They are about equal in work, and compact,
/// as each must also voxelize a margin round its own. The split depends on nothing but the level.
ColumnList columnsOfShard(const BinnedLevel& level, Shard shard);

}  // namespace earshot
