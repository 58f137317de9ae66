// The order of the stages:
//
//   mesh → import → voxelize → classify → link air → encode ──┐
//             │                         └→ storeys → project ─┼→ .earshot
//             └→ reverb ──────────────────────────────────────┤
//   layouts, HRTF, sources → audio ───────────────────────────┘
#include "baker/bake.h"

#include "baker/level_summary.h"
#include "baker/reverb/bake_reverb.h"
#include "formats/map_region.h"

namespace earshot {
namespace {

/// A file has its level first and its maps last, so that it can be cut short among the maps.
struct LevelChunks {
  std::vector<Chunk> first, last;
};

void moveChunks(std::vector<Chunk> from, std::vector<Chunk>& to) {
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

void requireNoWarnings(const BakeOptions& options, const Journal& journal) {
  if (!options.warningsAsErrors || journal.warnings().empty()) return;
  throw UserError("`warnings_as_errors` stopped the bake: " + journal.warnings().front());
}

LevelChunks bakeColumns(const Level& level, const BakeSettings& settings, const BakeOptions& options,
                        const Cache& cache, DeviceChoice& device, Journal& journal, Baked& baked) {
  LevelInfo& info = baked.info = startLevelInfo(level, settings);
  const BinnedLevel binned = journal.timed("bin", [&] { return BinnedLevel(level, info.voxelSize); });
  const TileJob job{binned, info, cache, journal, baked.figures.done, options.batchSize};
  const ColumnList columns = options.shard ? columnsOfShard(binned, *options.shard) : job.grid.all();

  ClassifiedColumns classified =
      voxelizeAndClassify(job, job.grid.withBorder(columns), level.movers, settings.localSize, device);
  countVoxels(columns, classified, baked.figures);

  std::vector<Chunk> voxels;
  if (options.content != StreamContent::kMaps) voxels = linkAndEncode(job, columns, classified);
  if (options.content != StreamContent::kMaps && settings.reverb) {
    moveChunks(
        bakeReverb(job, columns, options.shard.has_value(), level.movers, settings.reverbQuality, device),
        voxels);
  }

  // A shard sees only its own storeys. Where the whole level has the same, the merge finds the maps done.
  info.storeys = journal.timed(
      "storeys", [&] { return findStoreys(takeProfiles(classified), settings.storeys, info.voxelSize); });
  boundLevel(job.grid, classified, info);
  LevelChunks chunks;
  if (options.content != StreamContent::kVoxels) {
    const std::vector<ColumnMaps> maps =
        projectColumns(job, job.grid.inWholeSquares(columns, kMapRegionShift), classified);
    chunks.last = journal.timed("encode maps", [&] { return encodeMaps(maps, info, job.cache); });
  }
  if (options.shard) return {};

  for (const std::string& warning : bandWarnings(settings.storeys, info)) journal.warn(warning);
  chunks.first.push_back(encodeLevelInfo(info));
  for (int index = 0; const Mover& mover : level.movers) chunks.first.push_back(encodeMover(mover, index++));
  moveChunks(std::move(voxels), chunks.first);
  if (options.keepVoxels) baked.voxels = unpackColumns(job, columns, classified);
  return chunks;
}

Bytes assembleFile(LevelChunks level, std::vector<Chunk> audio, const BakeOptions& options,
                   Journal& journal) {
  moveChunks(std::move(audio), level.first);
  moveChunks(std::move(level.last), level.first);
  const Stream stream = selectStream(std::move(level.first), options.content, options.maxBytes);
  if (!stream.warning.empty()) journal.warn(stream.warning);
  return writeContainer(stream.chunks, heapMemory());
}

}  // namespace

Baked bakeImported(const Level& level, bool hasLevel, BakedAudio audio, const BakeSettings& settings,
                   const BakeOptions& options, const Cache& cache, DeviceChoice& device, Journal& journal) {
  Baked baked;
  LevelChunks chunks;
  if (hasLevel) chunks = bakeColumns(level, settings, options, cache, device, journal, baked);
  baked.figures.size = level.size;
  baked.figures.triangles = level.triangles.size();
  baked.inputs = level.inputs;
  baked.inputs.insert(baked.inputs.end(), audio.inputs.begin(), audio.inputs.end());
  baked.figures.damagedEntries = cache.damaged();
  if (options.shard) return baked;

  for (const Chunk& chunk : audio.chunks) baked.figures.audioBytes += chunk.payload.size();
  baked.file = journal.timed(
      "write", [&] { return assembleFile(std::move(chunks), std::move(audio.chunks), options, journal); });
  requireNoWarnings(options, journal);
  return baked;
}

Baked bakeWith(const BakeReaders& readers, BakeSettings settings, const BakeOptions& options,
               const Cache& cache, DeviceChoice& device, Journal& journal) {
  std::vector<std::string> sizeWarnings;
  settings.voxelSizes = normalizedVoxelSizes(settings.voxelSizes, sizeWarnings);
  for (const std::string& warning : sizeWarnings) journal.warn(warning);
  const bool hasLevel = !settings.meshes.empty();
  device.warmUp();

  Level level;
  if (hasLevel) {
    journal.progress("importing", 0, 0);
    level = journal.timed("import", [&] { return readers.level(settings); });
  }
  for (const std::string& note : level.notes) journal.note(note);
  for (const std::string& warning : level.warnings) journal.warn(warning);
  requireNoWarnings(options, journal);

  // Before the long stages, so that a fault in a layout shows at once.
  BakedAudio audio;
  if (!options.shard && options.content != StreamContent::kMaps) {
    journal.progress("baking gain tables", 0, 0);
    audio =
        journal.timed("audio", [&] { return bakeAudio(settings.audio, level.namedMeshes, readers.sofa); });
  }

  device.confirm(journal);
  return bakeImported(level, hasLevel, std::move(audio), settings, options, cache, device, journal);
}

}  // namespace earshot
