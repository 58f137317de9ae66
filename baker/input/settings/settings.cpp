#include "baker/input/settings/settings.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/toml_value.h"

namespace earshot {
namespace {

std::vector<HeightBand> readStoreyBands(const TomlValue& root) {
  std::vector<HeightBand> storeys;
  for (const TomlValue& table : root.list("storey")) {
    const HeightBand band{table.at("floor").number(-1e5, 1e5), table.at("ceiling").number(-1e5, 1e5)};
    if (band.ceiling <= band.floor) table.at("ceiling").fail("must be above the floor");
    for (const HeightBand& other : storeys) {
      if (band.floor >= other.ceiling || band.ceiling <= other.floor) continue;
      table.fail(fmt::format("overlaps the storey from {} to {} m", other.floor, other.ceiling));
    }
    if (storeys.size() == kMaxStoreys) table.fail(fmt::format("the limit is {} storeys", kMaxStoreys));
    storeys.push_back(band);
  }
  std::ranges::sort(storeys, {}, &HeightBand::floor);
  return storeys;
}

void readImportKeys(const TomlValue& root, BakeSettings& settings) {
  for (const TomlValue& mesh : root.list("meshes")) settings.meshes.push_back(mesh.path());
  if (const auto up = root.find("up")) settings.up = up->choice({"y", "z"}) == 0 ? UpAxis::kY : UpAxis::kZ;
  if (const auto scale = root.find("scale")) settings.scale = scale->number(kLeastScale, kMostScale);
  if (const auto check = root.find("check_size")) settings.checkSize = check->boolean();
  if (const auto factor = root.find("import_patience")) settings.importPatience = factor->number(0.01, 1000);
}

void readUnseenKeys(const TomlValue& root, BakeSettings& settings) {
  if (const auto hidden = root.find("bake_hidden")) settings.bakeHidden = hidden->boolean();
  if (const auto lod = root.find("lod")) {
    if (lod->isText()) lod->choice({"all"});
    settings.lod = lod->isText() ? std::nullopt : std::optional(lod->integer(0, 99));
  }
  if (const auto use = root.find("collision"))
    settings.collision = static_cast<CollisionUse>(use->choice({"skip", "instead", "both"}));
  settings.keep = readPatterns(root, "keep");
}

void readMapKeys(const TomlValue& root, BakeSettings& settings) {
  if (const auto threshold = root.find("threshold")) {
    settings.threshold = static_cast<float>(threshold->number(0, 1));
    if (settings.threshold <= 0 || settings.threshold >= 1) threshold->fail("must lie between 0 and 1");
  }
  settings.storeys = readStoreyBands(root);
}

void readNameKeys(const TomlValue& root, BakeSettings& settings) {
  settings.ignore = readPatterns(root, "ignore");
  settings.local = readPatterns(root, "local");
  settings.global = readPatterns(root, "global");
  settings.doors = readPatterns(root, "doors");
  settings.movers = readPatterns(root, "movers");
  settings.materials = readMaterialRules(root);
}

}  // namespace

void readSceneKeys(const TomlValue& table, BakeSettings& settings) {
  if (const auto sizes = table.find("voxel_sizes")) {
    settings.voxelSizes.clear();
    for (const TomlValue& size : sizes->items()) {
      settings.voxelSizes.push_back(size.number(kSmallestVoxel, kLargestVoxel));
    }
    if (settings.voxelSizes.empty()) sizes->fail("needs at least one size");
  }
  if (const auto size = table.find("local_size")) settings.localSize = size->number(0, kMostLocalSize);
  if (const auto material = table.find("default_material"))
    settings.defaultMaterial = readMaterial(*material);
}

BakeSettings readSettings(const std::filesystem::path& file) { return settingsFrom(TomlValue::read(file)); }

BakeSettings settingsFrom(const TomlValue& root) {
  BakeSettings settings;
  readImportKeys(root, settings);
  readUnseenKeys(root, settings);
  readSceneKeys(root, settings);
  readMapKeys(root, settings);
  readNameKeys(root, settings);
  if (const auto reverb = root.find("reverb")) settings.reverb = reverb->boolean();
  if (const auto quality = root.find("reverb_quality"))
    settings.reverbQuality = static_cast<ReverbQuality>(quality->choice({"low", "medium", "high"}));
  settings.audio = readAudioSettings(root);
  root.refuseUnknownKeys();
  return settings;
}

std::vector<double> normalizedVoxelSizes(std::vector<double> sizes, std::vector<std::string>& warnings) {
  if (sizes.empty()) throw UserError("at least one voxel size is needed");
  const double finest = std::ranges::min(sizes);
  for (double& size : sizes) {
    if (size < kSmallestVoxel || size > kLargestVoxel) {
      throw UserError(
          fmt::format("the voxel size {} is outside {} to {} m", size, kSmallestVoxel, kLargestVoxel));
    }
    const int shift = std::min<int>(std::lround(std::log2(size / finest)), kTileShift);
    const double rounded = std::ldexp(finest, shift);
    if (std::abs(rounded - size) > 1e-6 * size) {
      warnings.push_back(fmt::format(
          "the voxel size {} is baked as {}: each size must be the finest ({}) times a power of two up to {}",
          size, rounded, finest, kTileSize));
    }
    size = rounded;
  }
  std::ranges::sort(sizes, std::greater());
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return sizes;
}

}  // namespace earshot
