#include "baker/level/tiles/column_store.h"

#include <algorithm>
#include <utility>

#include "baker/base/cache/plain_values.h"
#include "baker/base/support/parallel.h"

namespace earshot {

ColumnList ColumnStore::restore(const ColumnList& columns, const std::function<Digest(uint32_t)>& keyOf,
                                const std::function<void(uint32_t, ByteSpan)>& restore) {
  if (!job_.cache.enabled()) return columns;
  job_.journal.progress("reading the cache", 0, 0);
  const Stopwatch watch;
  bundleOf_.resize(job_.level.columns().size());
  for (const ColumnList& square : job_.grid.inSquares(columns, kBundleShift)) {
    Bundle& bundle = bundles_.emplace_back();
    for (const uint32_t column : square) {
      bundle.members.push_back({column});
      bundleOf_[column] = &bundle;
    }
  }
  parallelFor(bundles_.size(), [&](size_t i) {
    KeyBuilder key("bundle");
    for (Member& member : bundles_[i].members) key.add(member.key = keyOf(member.column));
    bundles_[i].key = key.key();
    restoreBundle(bundles_[i], restore);
  });

  ColumnList missing;
  for (const Bundle& bundle : bundles_) {
    for (const Member& member : bundle.members) {
      if (!member.value) missing.push_back(member.column);
    }
  }
  std::ranges::sort(missing);
  job_.journal.addTime("read cache", watch.seconds());
  return missing;
}

void ColumnStore::restoreBundle(Bundle& bundle,
                                const std::function<void(uint32_t, ByteSpan)>& restore) const {
  if (const std::optional<Bytes> entry = keepsBundles_ ? job_.cache.load(bundle.key) : std::nullopt) {
    ByteReader in(*entry, "a cache entry");
    for (const Member& member : std::exchange(bundle.members, {}))
      restore(member.column, in.bytes(in.count()));
    return;
  }
  for (Member& member : bundle.members) {
    if (keepsColumns_) member.value = job_.cache.load(member.key);
    if (member.value) {
      restore(member.column, *member.value);
    } else {
      ++bundle.lacking;
    }
  }
  if (bundle.lacking == 0) storeBundle(bundle);
}

void ColumnStore::store(uint32_t column, const std::function<Bytes()>& value) {
  if (!job_.cache.enabled()) return;
  Bundle& bundle = *bundleOf_[column];
  Member& member = *std::ranges::find(bundle.members, column, &Member::column);
  member.value = value();
  if (keepsColumns_) job_.cache.store(member.key, *member.value);
  if (--bundle.lacking == 0) storeBundle(bundle);
}

void ColumnStore::storeBundle(Bundle& bundle) const {
  const std::vector<Member> members = std::exchange(bundle.members, {});
  if (!keepsBundles_) return;
  Bytes entry;
  ByteWriter out(entry);
  for (const Member& member : members) putList(out, *member.value);
  job_.cache.store(bundle.key, entry);
}

}  // namespace earshot
