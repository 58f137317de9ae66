// The size of the coded maps, beside what zstd -19 makes of the same bitmaps.
#include <ctime>

#include <fmt/core.h>
#include <zstd.h>

#include "baker/base/support/read_file.h"
#include "runtime/level/scene/level_maps.h"
#include "tests/baker_support/measured_bake.h"

namespace earshot {
namespace {

/// Every size and storey over the level's bounds, one bit a cell, with each row padded to a byte.
Bytes packedBitmaps(const LevelMaps& maps, const LevelInfo& level) {
  Bytes bytes;
  for (size_t size = 0; size < level.sizeShifts.size(); ++size) {
    const int shift = level.sizeShifts[size], toColumn = kTileShift - shift, within = mapTileSide(shift) - 1;
    const Int3 low = level.low >> shift, high = level.high >> shift;
    for (size_t storey = 0; storey < level.storeys.size(); ++storey) {
      for (int y = low.y; y <= high.y; ++y) {
        const uint64_t* rows = nullptr;
        for (int x = low.x; x <= high.x; ++x) {
          if (x == low.x || (x & within) == 0)
            rows = maps.tile({x >> toColumn, y >> toColumn}, storey, size, level);
          if ((x - low.x) % 8 == 0) bytes.push_back(0);
          if (rows) bytes.back() |= (rows[y & within] >> (x & within) & 1) << (x - low.x) % 8;
        }
      }
    }
  }
  return bytes;
}

void measureMapsOf(const std::filesystem::path& folder) {
  const Workspace workspace;
  measureBake(workspace, sceneArguments(folder), {"--maps-only", "--device", "cpu", "-o", "maps.earshot"});
  const Bytes file = readFile(workspace.path("maps.earshot"));
  const Vector<ChunkEntry> entries = readDirectory(file, file.size(), heapMemory());
  const LevelInfo level = decodeLevelInfo(chunkPayload(file, entries[0]), heapMemory());
  LevelMaps maps(heapMemory());
  size_t coded = 0;
  const std::clock_t start = std::clock();
  for (const ChunkEntry& entry : std::span(entries).subspan(1)) {
    maps.add(entry.id, chunkPayload(file, entry), level);
    coded += entry.size;
  }
  const double milliseconds = 1000.0 * (std::clock() - start) / CLOCKS_PER_SEC;

  const Bytes bitmaps = packedBitmaps(maps, level);
  Bytes squeezed(ZSTD_compressBound(bitmaps.size()));
  const size_t peer = ZSTD_compress(squeezed.data(), squeezed.size(), bitmaps.data(), bitmaps.size(), 19);
  fmt::print("{:<21}{:>8}{:>10}{:>10}{:>9}{:>7.2f}{:>12}{:>11.1f}\n", folder.filename().string(),
             level.storeys.size(), bitmaps.size(), peer, coded, 1.0 * coded / peer, file.size(),
             milliseconds);
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) {
  const std::filesystem::path scenes = std::filesystem::path(argc > 1 ? argv[1] : "../shared") / "scenes";
  if (!std::filesystem::is_directory(scenes)) {
    fmt::print("Maps: skipped, as {} is absent\n", scenes.string());
    return 0;
  }
  std::vector<std::filesystem::path> folders(std::filesystem::directory_iterator(scenes), {});
  std::ranges::sort(folders);
  fmt::print("Maps at 0.4, 0.2 and 0.1 m, in bytes (target: at most 0.50 of zstd -19)\n");
  fmt::print("{:<21}{:>8}{:>10}{:>10}{:>9}{:>7}{:>12}{:>11}\n", "scene", "storeys", "bitmaps", "zstd -19",
             "coded", "ratio", "whole file", "decode ms");
  for (const std::filesystem::path& folder : folders) earshot::measureMapsOf(folder);
}
