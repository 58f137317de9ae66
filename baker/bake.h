#pragma once

#include <optional>

#include "baker/audio/bake_audio.h"
#include "baker/base/device_choice.h"
#include "baker/input/settings/settings.h"
#include "baker/level/project/stream.h"
#include "baker/level/tiles/shard.h"
#include "baker/level/tiles/tile_job.h"

namespace earshot {

/// How to go about a bake, and which parts of it to keep.
struct BakeOptions {
  StreamContent content = StreamContent::kBoth;
  std::optional<uint64_t> maxBytes;
  std::optional<std::filesystem::path> cache;
  std::optional<Shard> shard;  ///< Bakes that share into the cache, and makes no file.
  bool keepVoxels = false;     ///< Whether to fill Baked::voxels.
  bool warningsAsErrors = false;
  size_t batchSize = kColumnsInABatch;  ///< Progress is told after each batch.
};

struct BakeFigures {
  Vec3 size;  ///< Of the level, in metres.
  size_t triangles = 0;
  size_t columns = 0;                         ///< Of the level, or of the shard.
  uint64_t solidVoxels = 0, localVoxels = 0;  ///< Of the finest size, in those columns.
  uint64_t audioBytes = 0;                    ///< The file's gain tables, HRTF and sources.
  WorkDone done;
  size_t damagedEntries = 0;
};

struct Baked {
  Bytes file;
  LevelInfo info;
  std::vector<VoxelColumn> voxels;            ///< Classified.
  std::vector<std::filesystem::path> inputs;  ///< Every file that was read.
  BakeFigures figures;
};

/// All that differs between the command and the bake library.
struct BakeReaders {
  std::function<Level(const BakeSettings&)> level;  ///< Called if the settings name any mesh.
  SofaReader sofa;
};

/// The one bake. `cache` takes the place of options.cache. Throws UserError.
Baked bakeWith(const BakeReaders& readers, BakeSettings settings, const BakeOptions& options,
               const Cache& cache, DeviceChoice& device, Journal& journal);

/// Its stages after the import and the audio.
Baked bakeImported(const Level& level, bool hasLevel, BakedAudio audio, const BakeSettings& settings,
                   const BakeOptions& options, const Cache& cache, DeviceChoice& device, Journal& journal);

// The bake library lacks the rest, which is in bake_files.cpp.

/// From the meshes that `settings` names to the bytes of an .earshot file. Throws UserError.
Baked bake(BakeSettings settings, const BakeOptions& options, DeviceChoice& device, Journal& journal);

/// The same from a level in memory, natively, and without gain tables, HRTF or sources.
Baked bakeLevel(const Level& level, const BakeSettings& settings = {}, const BakeOptions& options = {});

}  // namespace earshot
