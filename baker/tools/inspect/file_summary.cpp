#include "baker/tools/inspect/file_summary.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/names.h"
#include "baker/tools/inspect/describe_audio.h"
#include "earshot/reverb.h"
#include "formats/byte_stream.h"
#include "formats/container.h"
#include "formats/format_error.h"

namespace earshot {
namespace {

constexpr int kSummaryLabelWidth = 12;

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

template <class Number>
std::array<double, 3> tidyTriple(Number x, Number y, Number z) {
  return {tidyNumber(x), tidyNumber(y), tidyNumber(z)};
}

using InfoJson = nlohmann::ordered_json;

void addLevelInfo(const api::Scene& scene, InfoJson& info) {
  const api::LevelReader level(scene);
  const EarshotSceneInfo counts = scene.info();
  const EarshotLevelDetails details = level.details();
  const EarshotVec3 low = counts.low, high = counts.high;
  info["low"] = tidyTriple(low.x, low.y, low.z);
  info["high"] = tidyTriple(high.x, high.y, high.z);
  info["size"] = tidyTriple(high.x - low.x, high.y - low.y, high.z - low.z);
  info["voxel_sizes"] = std::vector(details.voxel_sizes, details.voxel_sizes + details.size_count);
  info["threshold"] = tidyNumber(details.threshold);
  info["tiles"] = details.tile_count;
  info["solid_voxels"] = details.solid_voxels;
  info["local_voxels"] = details.local_voxels;
  info["has_voxels"] = counts.has_voxels != 0;
  info["has_maps"] = details.has_maps != 0;
  info["has_reverb"] = earshot_scene_has_reverb(scene.get()) != 0;
  info["storeys"] = info["materials"] = info["movers"] = InfoJson::array();
  for (uint32_t index = 0; index < counts.storey_count; ++index) {
    const EarshotStorey storey = level.storey(index);
    info["storeys"].push_back({{"floor", tidyNumber(storey.floor)}, {"ceiling", tidyNumber(storey.ceiling)}});
  }
  for (uint32_t index = 0; index < counts.material_count; ++index) {
    const EarshotMaterial material = level.material(index);
    const float* through = material.transmission;
    info["materials"].push_back({{"name", material.name},
                                 {"occlusion", tidyNumber(material.occlusion)},
                                 {"transmission", tidyTriple(through[0], through[1], through[2])}});
  }
  for (uint32_t index = 0; index < counts.mover_count; ++index)
    info["movers"].push_back(level.mover(index).name);
}

std::string summaryLine(std::string_view label, const std::vector<std::string>& items) {
  return fmt::format("{:{}}{}\n", label, kSummaryLabelWidth, items.empty() ? "none" : listedInProse(items));
}

template <class Describe>
std::vector<std::string> describedEach(uint32_t count, Describe describe) {
  std::vector<std::string> texts(count);
  for (uint32_t index = 0; index < count; ++index) texts[index] = describe(index);
  return texts;
}

std::string describeMaps(const EarshotLevelDetails& details) {
  if (!details.has_maps) return "none";
  if (details.mapped_size_count == 0)
    return fmt::format("only a part of the level, at {} m", details.voxel_sizes[0]);
  return fmt::format("the whole level, down to {} m", details.voxel_sizes[details.mapped_size_count - 1]);
}

std::string describeFile(ByteSpan file) {
  const size_t missing = missingChunkCount(file);
  return fmt::format("{} bytes, format version {}", file.size(), formatVersionOf(file)) +
         (missing == 0 ? "" : fmt::format("; a prefix, which lacks {} of its chunks", missing));
}

std::string describeLevel(const api::Scene& scene) {
  const api::LevelReader level(scene);
  const EarshotSceneInfo counts = scene.info();
  const EarshotLevelDetails details = level.details();
  const auto low = tidyTriple(counts.low.x, counts.low.y, counts.low.z);
  const auto size =
      tidyTriple(counts.high.x - counts.low.x, counts.high.y - counts.low.y, counts.high.z - counts.low.z);
  const std::string voxels = fmt::format("{} solid, {} of them local, in {} tiles", details.solid_voxels,
                                         details.local_voxels, details.tile_count);
  const auto sizeAt = [&](uint32_t i) { return fmt::format("{} m", details.voxel_sizes[i]); };
  const auto storeyAt = [&](uint32_t i) {
    return fmt::format("{:g} to {:g} m", level.storey(i).floor, level.storey(i).ceiling);
  };
  const auto materialAt = [&](uint32_t i) { return level.material(i).name; };
  const auto moverAt = [&](uint32_t i) { return level.mover(i).name; };
  return summaryLine("level", {fmt::format("{} x {} x {} m, from ({}, {}, {})", size[0], size[1], size[2],
                                           low[0], low[1], low[2])}) +
         summaryLine("sizes", describedEach(details.size_count, sizeAt)) +
         summaryLine("voxels", {counts.has_voxels ? voxels : "none"}) +
         summaryLine("maps", {describeMaps(details)}) +
         summaryLine("reverb", {earshot_scene_has_reverb(scene.get()) ? "baked" : "none"}) +
         summaryLine("storeys", describedEach(counts.storey_count, storeyAt)) +
         summaryLine("materials", describedEach(counts.material_count, materialAt)) +
         summaryLine("movers", describedEach(counts.mover_count, moverAt));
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

std::string summaryAsJson(ByteSpan file, const api::Scene& scene) {
  nlohmann::ordered_json info{{"format_version", formatVersionOf(file)},
                              {"bytes", file.size()},
                              {"has_level", scene.info().has_level != 0}};
  info["missing_chunks"] = missingChunkCount(file);
  if (scene.info().has_level) addLevelInfo(scene, info);
  addAudioInfo(api::Catalog(scene), info);
  info["chunks"] = nlohmann::ordered_json::object();
  for (const auto& [type, tally] : tallyChunks(file))
    info["chunks"][type] = {{"count", tally.count}, {"bytes", tally.bytes}};
  return info.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string summaryAsProse(ByteSpan file, const api::Scene& scene) {
  std::vector<std::string> chunks;
  for (const auto& [type, tally] : tallyChunks(file))
    chunks.push_back(fmt::format("{} {} ({} bytes)", tally.count, type, tally.bytes));
  return summaryLine("file", {describeFile(file)}) +
         (scene.info().has_level ? describeLevel(scene) : summaryLine("level", {})) +
         describeAudio(api::Catalog(scene), kSummaryLabelWidth) + summaryLine("chunks", chunks);
}

}  // namespace earshot
