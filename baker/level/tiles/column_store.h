#pragma once

#include <atomic>
#include <deque>

#include "baker/level/tiles/tile_job.h"

namespace earshot {

/// A bundle is 4 by 4 columns.
constexpr int kBundleShift = 2;

/// One stage's results in the cache. Opening a file can cost as much as baking a column, so neighbouring
/// columns are also kept as a bundle, under the hash of their keys. Single entries are read only where a
/// bundle is missing: round an edit, or after a killed bake. A cache in memory holds single entries alone.
class ColumnStore {
 public:
  /// Single entries do not pay for a stage that is quicker than writing a file.
  enum class Keep { kColumnsAndBundles, kBundles };

  ColumnStore(const TileJob& job, Keep keep)
      : job_(job),
        keepsBundles_(job.cache.favoursBundles()),
        keepsColumns_(!keepsBundles_ || keep == Keep::kColumnsAndBundles) {}

  /// Calls `restore(column, value)`, in parallel, for each column that the cache has. Returns the others.
  ColumnList restore(const ColumnList& columns, const std::function<Digest(uint32_t)>& keyOf,
                     const std::function<void(uint32_t, ByteSpan)>& restore);

  /// For each column that restore() returned, from any thread. With no cache, `value` is not called.
  void store(uint32_t column, const std::function<Bytes()>& value);

 private:
  struct Member {
    uint32_t column = 0;
    Digest key;
    std::optional<Bytes> value;  ///< Held until the bundle is complete.
  };
  struct Bundle {
    std::vector<Member> members;
    Digest key;
    std::atomic<size_t> lacking = 0;
  };

  void restoreBundle(Bundle& bundle, const std::function<void(uint32_t, ByteSpan)>& restore) const;
  void storeBundle(Bundle& bundle) const;

  const TileJob& job_;
  bool keepsBundles_, keepsColumns_;
  std::deque<Bundle> bundles_;
  std::vector<Bundle*> bundleOf_;  ///< By column.
};

}  // namespace earshot
