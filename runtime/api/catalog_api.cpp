#include <cassert>

#include "earshot/catalog.h"
#include "formats/extended_source.h"
#include "formats/gain_table.h"
#include "formats/hrtf.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"

using namespace earshot;

struct EarshotCatalog : HandleBase {
  [[gnu::cold]] EarshotCatalog(const EarshotAllocator& allocator, const ChunkStore& chunks)
      : HandleBase(allocator), text(&memory), names(&memory), layouts(&memory), sources(&memory) {
    // Pointers are handed out as the entries are read, so neither list may grow. Each name is within its
    // chunk, after a byte for its length.
    size_t bytes = 0;
    for (const ChunkType type : {kGainTableChunk, kSourceChunk, kHrtfChunk}) {
      for (const Chunk& chunk : chunks.ofType(type)) bytes += chunk.payload.size();
    }
    text.reserve(bytes);
    names.reserve(chunks.ofType(kGainTableChunk).size() * (kMaxChannels + 1));

    for (const Chunk& chunk : chunks.ofType(kGainTableChunk))
      addLayout(decodeBakedLayout(chunk.payload, &memory));
    for (const Chunk& chunk : chunks.ofType(kSourceChunk)) {
      const ExtendedSource source = decodeExtendedSource(chunk.payload, &memory);
      sources.push_back({0, keep(source.name), static_cast<EarshotExtentShape>(source.shape),
                         static_cast<uint32_t>(source.channels),
                         static_cast<EarshotCurveModel>(source.law.model)});
    }
    info = {0, static_cast<uint32_t>(layouts.size()), static_cast<uint32_t>(sources.size())};
    if (chunks.ofType(kHrtfChunk).empty()) return;
    const Hrtf hrtf = decodeHrtf(chunks.ofType(kHrtfChunk)[0].payload, &memory);
    info.hrtf_credit = keep(hrtf.credit);
    info.hrtf_taps = hrtf.taps;
    info.hrtf_filters = hrtf.filterCount();
  }

  const char* keep(const String& name) {
    assert(text.size() + name.size() < text.capacity());
    const size_t start = text.size();
    text.insert(text.end(), name.c_str(), name.c_str() + name.size() + 1);
    return text.data() + start;
  }

  /// A layout's zones follow it in the file, so their names follow its labels.
  void addLayout(const BakedLayout& baked) {
    if (!baked.zone.empty() && !layouts.empty()) {
      names.push_back(keep(baked.zone));
      ++layouts.back().zone_count;
      return;
    }
    const char* const* labels = names.data() + names.size();
    const auto channels = static_cast<uint32_t>(baked.layout.speakers.size());
    for (const Loudspeaker& speaker : baked.layout.speakers) names.push_back(keep(speaker.label));
    layouts.push_back(
        {0, keep(baked.layout.name), keep(baked.layout.alias), channels, labels, 0, labels + channels});
  }

  Vector<char> text;
  Vector<const char*> names;
  Vector<EarshotBakedLayout> layouts;
  Vector<EarshotBakedSource> sources;
  EarshotCatalogInfo info{};
};

namespace {

template <class Entry>
EarshotResult deliverEntry(const Vector<Entry>* entries, uint32_t index, Entry* out, EarshotError* error) {
  if (!entries || !isSized(out)) return fail(error, EARSHOT_INVALID_ARGUMENT, kUnsized);
  if (index >= entries->size())
    return fail(error, EARSHOT_NOT_FOUND, "the catalog has no entry of that number");
  deliver((*entries)[index], out);
  return EARSHOT_OK;
}

}  // namespace

void earshot_catalog_config_init(EarshotCatalogConfig* into, size_t size) { deliverDefaults({}, into, size); }

EarshotResult earshot_catalog_create(const EarshotScene* scene, const EarshotCatalogConfig* config,
                                     EarshotCatalog** catalog, EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(scene && catalog, "earshot_catalog_create needs a scene and a place for the catalog");
    *catalog = nullptr;
    *catalog = createHandle<EarshotCatalog>(withDefaults(config, earshot_catalog_config()).allocator,
                                            scene->scene.chunks());
  });
}

void earshot_catalog_destroy(EarshotCatalog* catalog) { destroyHandle(catalog); }

EarshotResult earshot_catalog_info(const EarshotCatalog* catalog, EarshotCatalogInfo* info,
                                   EarshotError* error) {
  if (!catalog || !isSized(info)) return fail(error, EARSHOT_INVALID_ARGUMENT, kUnsized);
  deliver(catalog->info, info);
  return EARSHOT_OK;
}

EarshotResult earshot_catalog_layout(const EarshotCatalog* catalog, uint32_t index,
                                     EarshotBakedLayout* layout, EarshotError* error) {
  return deliverEntry(catalog ? &catalog->layouts : nullptr, index, layout, error);
}

EarshotResult earshot_catalog_source(const EarshotCatalog* catalog, uint32_t index,
                                     EarshotBakedSource* source, EarshotError* error) {
  return deliverEntry(catalog ? &catalog->sources : nullptr, index, source, error);
}
