#include "baker/reverb/tally_store.h"

#include "baker/base/cache/plain_values.h"

namespace earshot {

TallyStore::TallyStore(const TileJob& job, const SquareMeshes& meshes, const RayLevel& level,
                       const ReverbDetail& detail)
    : cache_(job.cache), meshes_(meshes), level_(level) {
  settings_ = KeyBuilder("reverb").add(job.info.voxelSize, detail.spacing, detail.originsEach).key();
}

Digest TallyStore::keyOfNote(uint32_t square) const {
  const SquareMeshes::Square& mesh = meshes_.squares()[square];
  return KeyBuilder("reverb note").add(settings_, mesh.at, mesh.materials, level_.digestOf(square)).key();
}

Digest TallyStore::keyOfTally(uint32_t square, Int2 heights, std::span<const Int2> consulted) const {
  const Int2 at = meshes_.squares()[square].at;
  KeyBuilder key("reverb tally");
  key.add(keyOfNote(square), heights);
  for (const Int2 offset : consulted) {
    const uint32_t other = meshes_.find({at.x + offset.x, at.y + offset.y});
    key.add(offset, other == SquareMeshes::kNone ? Digest{} : level_.digestOf(other));
  }
  return key.key();
}

std::optional<TallyNote> TallyStore::findNote(uint32_t square, Int2 heights) const {
  const std::optional<Bytes> entry = cache_.enabled() ? cache_.load(keyOfNote(square)) : std::nullopt;
  if (!entry) return {};
  ByteReader in(*entry, "a cache entry");
  TallyNote note;
  getPlain(in, note.key, note.anchors);
  getList(in, note.consulted);
  getList(in, note.reached);
  if (note.key != keyOfTally(square, heights, note.consulted)) return {};
  return note;
}

std::optional<SquareTally> TallyStore::findTally(const TallyNote& note) const {
  const std::optional<Bytes> entry = cache_.load(note.key);
  if (!entry) return {};
  ByteReader in(*entry, "a cache entry");
  SquareTally tally;
  getList(in, tally.anchors);
  getList(in, tally.counts);
  return tally;
}

TallyNote TallyStore::keep(uint32_t square, Int2 heights, const SquareTally& tally) const {
  TallyNote note;
  for (const RayCount& count : tally.counts) {
    const Int2 offset{count.x, count.y};
    if (note.reached.empty() || note.reached.back().offset != offset) note.reached.push_back({offset});
  }
  if (!cache_.enabled()) return note;

  for (TallyNote::Reached& reached : note.reached) {
    const std::span<const RayCount> counts = tally.countsToward(reached.offset);
    reached.digest = digestOf(bytesOf(counts.data(), counts.size()));
  }
  note.anchors = digestOf(bytesOf(tally.anchors.data(), tally.anchors.size()));
  note.key = keyOfTally(square, heights, tally.consulted);
  Bytes entry;
  ByteWriter out(entry);
  putList(out, tally.anchors);
  putList(out, tally.counts);
  cache_.store(note.key, entry);
  entry.clear();
  putPlain(out, note.key, note.anchors);
  putList(out, tally.consulted);
  putList(out, note.reached);
  cache_.store(keyOfNote(square), entry);
  return note;
}

}  // namespace earshot
