#include "runtime/sound/panning/load_panner.h"

#include "runtime/core/failure.h"
#include "runtime/sound/panning/zones.h"

namespace earshot {
namespace {

const Chunk& findGainTable(const ChunkStore& chunks, const char* layout, const char* zone, Memory* memory) {
  bool hasLayout = false;
  String names(memory);
  for (const Chunk& chunk : chunks.ofType(kGainTableChunk)) {
    const BakedLayout baked = decodeBakedLayout(chunk.payload, memory);
    if (baked.zone.empty()) {
      names.append(names.empty() ? "" : ", ");
      names.append(baked.layout.alias.empty() ? baked.layout.name : baked.layout.alias);
    }
    if (!baked.layout.isCalled(layout)) continue;
    hasLayout = true;
    if (sameName(baked.zone, zone)) return chunk;
  }
  if (hasLayout) {
    throw Failure(EARSHOT_NOT_FOUND, "no zone \"%.64s\" was baked; declare it as a [[zone]] in the settings",
                  zone);
  }
  throw Failure(EARSHOT_NOT_FOUND,
                "the layout \"%.40s\" was not baked (the file has %.100s); bake with --layout %.40s", layout,
                names.empty() ? "none" : names.c_str(), layout);
}

}  // namespace

PanningTables loadPanningTables(const ChunkStore& chunks, const EarshotPannerConfig& config, Memory* memory) {
  requireArgument(config.layout, "a panner needs the name of a layout");
  requireArgument(config.zones || config.zone_count == 0, "zone_count is set, but zones is NULL");
  const Chunk& chunk =
      findGainTable(chunks, config.layout, config.baked_zone ? config.baked_zone : "", memory);
  BakedLayout baked = decodeBakedLayout(chunk.payload, memory);
  const ChannelMask excluded = excludedByZones(baked.layout, {config.zones, config.zone_count},
                                               baked.excluded | config.excluded_channels);
  const std::span<const Chunk> grids = chunks.ofType(kGainGridChunk);
  const auto grid = std::ranges::find(grids, ChunkId{kGainGridChunk, chunk.id.key}, &Chunk::id);
  if (excluded != baked.excluded || grid == grids.end()) {
    return buildPanningTables(std::move(baked.layout), excluded, memory);
  }
  const size_t channels = baked.layout.speakers.size();
  return {std::move(baked), decodeGainGrid(grid->payload, channels, memory)};
}

PanningOptions panningOptionsOf(const EarshotPannerConfig& config) {
  requireArgument(config.room_radius >= 1e-3F && config.room_radius <= 1e6F, "room_radius must be above 0");
  return {config.walls, config.sum_to_one != 0, config.room_radius};
}

}  // namespace earshot
