#include "baker/tools/inspect/file_summary.h"

#include <bit>
#include <map>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/names.h"
#include "baker/tools/inspect/describe_audio.h"
#include "formats/byte_stream.h"
#include "formats/format_error.h"

namespace earshot {
namespace {

constexpr int kSummaryLabelWidth = 12;

struct VoxelCounts {
  uint64_t tiles = 0, global = 0, local = 0;
};

VoxelCounts countVoxels(const ColumnTable& columns) {
  VoxelCounts counts;
  for (uint32_t index = 0; index < columns.entries().size(); ++index) {
    const Column& column = *columns.loaded(index);
    for (const int32_t height : column.heights()) {
      ++counts.tiles;
      const Tile& tile = *column.tileAt(height);
      for (const SurfacePatch& patch : tile.patches) {
        uint64_t& count = patch.surface.occluder == Occluder::kLocal ? counts.local : counts.global;
        for (const uint64_t slice : tile.bricks[patch.brick]) count += std::popcount(slice);
      }
    }
  }
  return counts;
}

struct ChunkTally {
  uint64_t count = 0, bytes = 0;
};

std::map<std::string, ChunkTally> tallyChunks(ByteSpan file) {
  std::map<std::string, ChunkTally> tallies;
  for (const ChunkEntry& entry : readDirectory(file, file.size(), heapMemory())) {
    ChunkTally& tally = tallies[{entry.id.type.begin(), entry.id.type.end()}];
    ++tally.count;
    tally.bytes += entry.size;
  }
  return tallies;
}

/// Without the noise that binary fractions add.
double tidyNumber(double value) { return std::round(value * 1e6) / 1e6; }

std::array<double, 3> inMetres(Int3 voxels, const LevelInfo& level) {
  const Vec3 metres = voxels.as<double>() * level.voxelSize;
  return {tidyNumber(metres.x), tidyNumber(metres.y), tidyNumber(metres.z)};
}

void addLevelInfo(const Scene& scene, nlohmann::ordered_json& info) {
  const LevelInfo& level = scene.level();
  const Int3 end = level.high + Int3{1, 1, 1};
  info["low"] = inMetres(level.low, level);
  info["high"] = inMetres(end, level);
  info["size"] = inMetres(end - level.low, level);
  for (const uint8_t shift : level.sizeShifts) info["voxel_sizes"].push_back(level.voxelSize * (1 << shift));
  info["threshold"] = tidyNumber(level.threshold);
  const VoxelCounts counts = countVoxels(scene.columns());
  info["tiles"] = counts.tiles;
  info["solid_voxels"] = counts.global + counts.local;
  info["local_voxels"] = counts.local;
  info["has_voxels"] = scene.hasVoxels();
  info["has_maps"] = !scene.maps().empty();
  info["storeys"] = info["materials"] = info["movers"] = nlohmann::ordered_json::array();
  for (const Storey storey : level.storeys) {
    info["storeys"].push_back({{"floor", tidyNumber(storey.bottom * level.voxelSize)},
                               {"ceiling", tidyNumber(storey.top * level.voxelSize)}});
  }
  for (const Material& material : level.materials) {
    const Bands& through = material.transmission;
    info["materials"].push_back({{"name", std::string(material.name)},
                                 {"occlusion", tidyNumber(material.occlusion)},
                                 {"transmission", std::array{tidyNumber(through[0]), tidyNumber(through[1]),
                                                             tidyNumber(through[2])}}});
  }
  for (const Mover& mover : scene.movers()) info["movers"].push_back(std::string(mover.name));
}

std::string summaryLine(std::string_view label, const std::vector<std::string>& items) {
  return fmt::format("{:{}}{}\n", label, kSummaryLabelWidth, items.empty() ? "none" : listedInProse(items));
}

template <class Items, class Describe>
std::vector<std::string> describedEach(const Items& items, Describe describe) {
  std::vector<std::string> texts(items.size());
  std::ranges::transform(items, texts.begin(), describe);
  return texts;
}

std::string describeMaps(const Scene& scene) {
  if (scene.maps().empty()) return "none";
  const LevelInfo& level = scene.level();
  const size_t complete = scene.maps().completeSizes();
  const auto metres = [&](size_t size) { return level.voxelSize * (1 << level.sizeShifts[size]); };
  if (complete == 0) return fmt::format("only a part of the level, at {} m", metres(0));
  return fmt::format("the whole level, down to {} m", metres(complete - 1));
}

std::string describeFile(ByteSpan file) {
  const size_t missing = missingChunkCount(file);
  return fmt::format("{} bytes, format version {}", file.size(), formatVersionOf(file)) +
         (missing == 0 ? "" : fmt::format("; a prefix, which lacks {} of its chunks", missing));
}

std::string describeLevel(const Scene& scene) {
  const LevelInfo& level = scene.level();
  const auto low = inMetres(level.low, level), size = inMetres(level.high + Int3{1, 1, 1} - level.low, level);
  const VoxelCounts counts = countVoxels(scene.columns());
  const std::string voxels = fmt::format("{} solid, {} of them local, in {} tiles",
                                         counts.global + counts.local, counts.local, counts.tiles);
  const auto nameOf = [](const auto& named) { return std::string(named.name); };
  return summaryLine("level", {fmt::format("{} x {} x {} m, from ({}, {}, {})", size[0], size[1], size[2],
                                           low[0], low[1], low[2])}) +
         summaryLine("sizes", describedEach(level.sizeShifts,
                                            [&](int shift) {
                                              return fmt::format("{} m", level.voxelSize * (1 << shift));
                                            })) +
         summaryLine("voxels", {scene.hasVoxels() ? voxels : "none"}) +
         summaryLine("maps", {describeMaps(scene)}) +
         summaryLine("storeys", describedEach(level.storeys,
                                              [&](Storey storey) {
                                                return fmt::format("{:g} to {:g} m",
                                                                   storey.bottom * level.voxelSize,
                                                                   storey.top * level.voxelSize);
                                              })) +
         summaryLine("materials", describedEach(level.materials, nameOf)) +
         summaryLine("movers", describedEach(scene.movers(), nameOf));
}

}  // namespace

size_t missingChunkCount(ByteSpan file) {
  const size_t present = readDirectory(file, file.size(), heapMemory()).size();
  return ByteReader(file.subspan(kContainerHeaderSize), "the file's directory").varint() - present;
}

bool holdsLevel(ByteSpan file) {
  try {
    return std::ranges::count(readDirectory(file, file.size(), heapMemory()), ChunkId{kLevelChunk},
                              &ChunkEntry::id) > 0;
  } catch (const FormatError&) {
    return false;
  }
}

std::string summaryAsJson(ByteSpan file, const Scene& scene) {
  nlohmann::ordered_json info{
      {"format_version", formatVersionOf(file)}, {"bytes", file.size()}, {"has_level", scene.hasLevel()}};
  info["missing_chunks"] = missingChunkCount(file);
  if (scene.hasLevel()) addLevelInfo(scene, info);
  addAudioInfo(scene.chunks(), info);
  info["chunks"] = nlohmann::ordered_json::object();
  for (const auto& [type, tally] : tallyChunks(file))
    info["chunks"][type] = {{"count", tally.count}, {"bytes", tally.bytes}};
  return info.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string summaryAsProse(ByteSpan file, const Scene& scene) {
  std::vector<std::string> chunks;
  for (const auto& [type, tally] : tallyChunks(file))
    chunks.push_back(fmt::format("{} {} ({} bytes)", tally.count, type, tally.bytes));
  return summaryLine("file", {describeFile(file)}) +
         (scene.hasLevel() ? describeLevel(scene) : summaryLine("level", {})) +
         describeAudio(scene.chunks(), kSummaryLabelWidth) + summaryLine("chunks", chunks);
}

}  // namespace earshot
