// The bake as the command runs it: from files, with a folder for its cache.
#include "baker/bake.h"
#include "baker/base/cache/folder_cache.h"
#include "baker/input/import/import_level.h"

namespace earshot {

Baked bake(BakeSettings settings, const BakeOptions& options, DeviceChoice& device, Journal& journal) {
  return bakeWith({importLevel, readSofaChunk}, std::move(settings), options, FolderCache(options.cache),
                  device, journal);
}

Baked bakeLevel(const Level& level, const BakeSettings& settings, const BakeOptions& options) {
  DeviceChoice device;
  Journal journal;
  return bakeImported(level, true, {}, settings, options, FolderCache(options.cache), device, journal);
}

}  // namespace earshot
