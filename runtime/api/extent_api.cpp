#include <limits>

#include "earshot/extent.h"
#include "formats/layout.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"
#include "runtime/sound/rendering/reverberation/gather_reverb.h"
#include "runtime/sound/rendering/reverberation/reverb_aim.h"
#include "runtime/sound/sources/extent_handle.h"
#include "runtime/sound/sources/gather.h"
#include "runtime/sound/sources/source_level.h"
#include "runtime/sound/sources/source_parts.h"

using namespace earshot;

namespace {

DistanceLaw distanceLawOf(const EarshotExtentConfig& config, Memory* memory) {
  requireArgument(config.model >= EARSHOT_CURVE_DEFAULT && config.model <= EARSHOT_CURVE_TABLE,
                  "the model is unknown");
  requireArgument(config.table || config.table_count == 0, "table_count is set, but table is NULL");
  DistanceLaw law(memory);
  const CurveModel usual =
      config.shape == EARSHOT_EXTENT_LINE ? CurveModel::kExact : CurveModel::kAreaRefined;
  law.model = config.model == EARSHOT_CURVE_DEFAULT ? usual : static_cast<CurveModel>(config.model);
  law.offset = config.offset_db;
  law.minDistance = config.min_distance;
  law.d1 = config.d1;
  law.d2 = config.d2;
  law.alpha = config.alpha;
  for (const EarshotCurvePoint& row : std::span(config.table, config.table_count)) {
    law.table.push_back({row.distance, row.level_db});
  }
  return law;
}

[[gnu::cold]] ExtendedSource extendedSourceOf(const EarshotExtentConfig& config, Memory* memory) {
  ExtendedSource source(memory);
  source.shape = static_cast<SourceShape>(config.shape);
  if (config.shape == EARSHOT_EXTENT_LINE) {
    requireArgument(config.points, "a line needs points");
    for (const EarshotVec3 point : std::span(config.points, config.point_count))
      source.points.push_back(fromC(point));
  } else {
    source.points.push_back(fromC(config.centre));
    for (int i = 0; i < (config.shape == EARSHOT_EXTENT_AREA ? 2 : 3); ++i)
      source.edges[i] = fromC(config.edges[i]);
  }
  source.channels = static_cast<int>(config.channel_count);
  source.sizeCorrection = config.size_correction != 0;
  source.law = distanceLawOf(config, memory);
  source.reference = static_cast<SourceReference>(config.reference);
  source.referencePoint = fromC(config.reference_point);
  source.projected = config.projected != 0;
  std::ranges::copy(config.coherence, source.coherence.begin());
  source.coherentBelow = config.coherent_below;
  source.broadbandCoherence = config.broadband_coherence != 0;
  source.mixInDecibels = config.mix_in_db != 0;
  const char* fault = findFault(source);
  requireArgument(!fault, fault);
  return source;
}

[[gnu::cold]] ExtendedSource findBakedSource(const ChunkStore& chunks, const char* name, Memory* memory) {
  for (const Chunk& chunk : chunks.ofType(kSourceChunk)) {
    ExtendedSource source = decodeExtendedSource(chunk.payload, memory);
    if (sameName(source.name, name)) return source;
  }
  throw Failure(EARSHOT_NOT_FOUND,
                "no source \"%.100s\" was baked; declare it as a [[source]] in the settings", name);
}

bool isUsableListener(EarshotVec3 listener) { return length(fromC(listener)) < 1e12; }

}  // namespace

void earshot_extent_config_init(EarshotExtentConfig* into, size_t size) {
  deliverDefaults({.channel_count = 1,
                   .size_correction = 1,
                   .model = EARSHOT_CURVE_DEFAULT,
                   .min_distance = 0.1,
                   .alpha = 15},
                  into, size);
}

EarshotResult earshot_extent_create(const EarshotExtentConfig* config, EarshotExtent** extent,
                                    EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(config && extent, "config and extent must not be NULL");
    *extent = nullptr;
    const EarshotExtentConfig settings = withDefaults(config, earshot_extent_config());
    *extent = createHandle<EarshotExtent>(settings.allocator,
                                          [&](Memory* memory) { return extendedSourceOf(settings, memory); });
  });
}

EarshotResult earshot_extent_load(const EarshotScene* scene, const char* name,
                                  const EarshotAllocator* allocator, EarshotExtent** extent,
                                  EarshotError* error) {
  return guardedCreation(error, [&] {
    requireArgument(scene && name && extent, "scene, name and extent must not be NULL");
    *extent = nullptr;
    *extent = createHandle<EarshotExtent>(allocator ? *allocator : EarshotAllocator{}, [&](Memory* memory) {
      return findBakedSource(scene->scene.chunks(), name, memory);
    });
  });
}

void earshot_extent_destroy(EarshotExtent* extent) { destroyHandle(extent); }

uint32_t earshot_extent_channel_count(const EarshotExtent* extent) {
  return extent ? extent->source.channels : 0;
}

EarshotVec3 earshot_extent_channel_position(const EarshotExtent* extent, uint32_t channel) {
  if (channel >= earshot_extent_channel_count(extent)) return {};
  return toC(channelPosition(extent->source, static_cast<int>(channel)));
}

double earshot_extent_distance(const EarshotExtent* extent, EarshotVec3 listener) {
  if (!extent || !isUsableListener(listener)) return std::numeric_limits<double>::quiet_NaN();
  return SourceLevel(extent->source, fromC(listener)).distance();
}

double earshot_extent_gain(const EarshotExtent* extent, EarshotVec3 listener, double hertz, uint32_t flags) {
  if (!extent || !isUsableListener(listener) || !std::isfinite(hertz))
    return std::numeric_limits<double>::quiet_NaN();
  const SourceLevel level(extent->source, fromC(listener));
  const double gain = level.gain(hertz) * (flags & EARSHOT_GAIN_POINT_NORMALISED ? level.distance() : 1);
  return flags & EARSHOT_GAIN_DB ? 20 * std::log10(gain) : gain;
}

EarshotResult earshot_extent_parts(const EarshotExtent* extent, EarshotVec3 listener, uint32_t channel,
                                   uint32_t count, EarshotExtentPart* parts) {
  if (channel >= earshot_extent_channel_count(extent) || !isUsableListener(listener) || !parts ||
      count == 0 || count > EARSHOT_MAX_EXTENT_PARTS) {
    return EARSHOT_INVALID_ARGUMENT;
  }
  cutIntoParts(extent->source, fromC(listener), static_cast<int>(channel), {parts, count});
  return EARSHOT_OK;
}

EarshotResult earshot_extent_gather(const EarshotExtentPart* parts, const EarshotArrival* const* arrivals,
                                    const uint32_t* arrival_counts, uint32_t count,
                                    EarshotExtentHeard* heard) {
  if (!parts || !arrivals || !arrival_counts || !heard || count > EARSHOT_MAX_EXTENT_PARTS)
    return EARSHOT_INVALID_ARGUMENT;
  ArrivalGatherer gatherer;
  for (uint32_t i = 0; i < count; ++i) {
    if (arrival_counts[i] > (arrivals[i] ? EARSHOT_MAX_ARRIVALS : 0U)) return EARSHOT_INVALID_ARGUMENT;
    for (const EarshotArrival& arrival : std::span(arrivals[i], arrival_counts[i])) {
      if (!isSound(arrival)) return EARSHOT_INVALID_ARGUMENT;
      gatherer.add(i, parts[i], arrival);
    }
  }
  *heard = gatherer.gather();
  return EARSHOT_OK;
}

EarshotResult earshot_extent_gather_reverb(const EarshotExtentPart* parts, const EarshotReverb* reverbs,
                                           uint32_t count, EarshotReverb* joined) {
  if (!parts || !reverbs || !joined || std::any_of(reverbs, reverbs + count, findReverbFault))
    return EARSHOT_INVALID_ARGUMENT;
  *joined = gatherReverb({parts, count}, {reverbs, count});
  return EARSHOT_OK;
}

EarshotSpread earshot_arrival_spread(const EarshotArrival* arrival, float width, float height) {
  if (!arrival) return {};
  return narrowerOf({subtendedDegrees(width, arrival->distance), subtendedDegrees(height, arrival->distance)},
                    openingSpread(*arrival));
}

EarshotArrival earshot_arrival_direct(EarshotVec3 offset) {
  return {0,
          EARSHOT_ARRIVAL_DIRECT,
          1,
          static_cast<float>(length(fromC(offset))),
          toC(unitOr(fromC(offset), kAhead)),
          {1, 1, 1}};
}
