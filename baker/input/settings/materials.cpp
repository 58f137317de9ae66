#include "baker/input/settings/materials.h"

#include <fmt/core.h>

#include "baker/base/text/csv_table.h"
#include "baker/base/text/toml_value.h"

namespace earshot {
namespace {

std::vector<Material> parseMaterialPresets() {
  constexpr const char* kText =
#include "material_presets.inc"
      ;
  const CsvTable table("presets.csv", kText, {"name", "occlusion"});
  std::vector<Material> presets;
  for (size_t row = 0; row < table.rowCount(); ++row) {
    const auto share = [&](const std::string& column) {
      return static_cast<float>(table.number(row, column));
    };
    const auto shares = [&](const std::string& key) {
      return Bands{share(key + "_low"), share(key + "_mid"), share(key + "_high")};
    };
    presets.push_back(
        {String(table.text(row, "name")), share("occlusion"), shares("transmission"), shares("absorption")});
  }
  return presets;
}

Material presetNamedBy(const TomlValue& value) {
  std::vector<std::string> names;
  for (const Material& preset : materialPresets()) names.emplace_back(preset.name);
  return materialPresets()[value.choice(names)];
}

Bands readBandShares(const TomlValue& value) {
  const std::vector<TomlValue> shares = value.items();
  if (value.isArray() && shares.size() != kBandCount) {
    value.fail("must be one number, or three: below 800 Hz, up to 8 kHz, and above");
  }
  Bands bands{};
  for (size_t band = 0; band < bands.size(); ++band) {
    bands[band] = static_cast<float>(shares[band % shares.size()].number(0, 1));
  }
  return bands;
}

}  // namespace

const std::vector<Material>& materialPresets() {
  static const std::vector<Material> presets = parseMaterialPresets();
  return presets;
}

Material readMaterial(const TomlValue& value) {
  if (!value.isTable()) return presetNamedBy(value);
  const std::optional<TomlValue> preset = value.find("preset");
  Material material = preset ? presetNamedBy(*preset) : materialPresets().front();
  if (!preset) material.name = "custom";
  if (const auto name = value.find("name")) material.name = name->text();
  if (const auto share = value.find("occlusion"))
    material.occlusion = static_cast<float>(share->number(0, 1));
  if (const auto shares = value.find("transmission")) material.transmission = readBandShares(*shares);
  if (const auto shares = value.find("absorption")) material.absorption = readBandShares(*shares);
  return material;
}

std::vector<MaterialRule> readMaterialRules(const TomlValue& root) {
  std::vector<MaterialRule> rules;
  for (const TomlValue& table : root.list("material")) {
    if (table.at("match").items().empty()) table.at("match").fail("needs at least one name pattern");
    rules.push_back({readPatterns(table, "match"), readMaterial(table)});
    if (rules.size() >= kMaxMaterials)
      table.fail(fmt::format("the limit is {} materials", kMaxMaterials - 1));
  }
  return rules;
}

std::vector<std::string> readPatterns(const TomlValue& table, const char* key) {
  std::vector<std::string> patterns;
  for (const TomlValue& pattern : table.list(key)) {
    if (pattern.text().empty()) pattern.fail("the name pattern is empty");
    patterns.push_back(pattern.text());
  }
  return patterns;
}

}  // namespace earshot
