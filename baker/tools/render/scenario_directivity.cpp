#include "baker/tools/render/scenario_directivity.h"

#include "baker/base/text/toml_value.h"

namespace earshot {
namespace {

constexpr double kMostDirectedGain = 100;

void takePreset(const TomlValue& name, EarshotDirectivity& directivity) {
  const std::vector<std::string> names{"omni", "cardioid", "voice", "loudspeaker"};
  earshot_directivity_preset(names[name.choice(names)].c_str(), &directivity, nullptr);
}

void takeCone(const TomlValue& table, EarshotDirectivity& directivity) {
  const std::optional<TomlValue> inner = table.find("inner_angle"), outer = table.find("outer_angle");
  if (!inner && !outer && !table.find("outer_gain")) return;
  directivity.inner_angle = static_cast<float>(table.at("inner_angle").number(0, 360));
  directivity.outer_angle = static_cast<float>(table.at("outer_angle").number(directivity.inner_angle, 360));
  const std::vector<TomlValue> gains = table.at("outer_gain").items();
  if (gains.size() != 1 && gains.size() != EARSHOT_BAND_COUNT)
    table.at("outer_gain").fail("give one number, or one for each of three bands");
  for (size_t band = 0; band < EARSHOT_BAND_COUNT; ++band)
    directivity.outer_gain[band] =
        static_cast<float>(gains[band % gains.size()].number(0, kMostDirectedGain));
}

void takePattern(const TomlValue& pattern, EarshotDirectivity& directivity) {
  const std::vector<TomlValue> items = pattern.items();
  const bool isByBand = items.size() == EARSHOT_BAND_COUNT && items[0].isArray();
  for (size_t band = 0; band < EARSHOT_BAND_COUNT; ++band) {
    const std::vector<TomlValue> gains = isByBand ? items[band].items() : items;
    if (gains.size() != EARSHOT_PATTERN_COUNT)
      pattern.fail(
          "give 13 gains, every 15 degrees from ahead to behind, or such a list for each of three bands");
    for (size_t i = 0; i < gains.size(); ++i)
      directivity.pattern[band][i] = static_cast<float>(gains[i].number(0, kMostDirectedGain));
  }
}

}  // namespace

EarshotDirectivity readScenarioDirectivity(const TomlValue& value) {
  EarshotDirectivity directivity = earshot_directivity();
  if (!value.isTable()) {
    takePreset(value, directivity);
    return directivity;
  }
  const std::optional<TomlValue> preset = value.find("preset"), pattern = value.find("pattern");
  if (preset && pattern) pattern->fail("give preset or pattern, not both");
  if (preset) takePreset(*preset, directivity);
  if (pattern) takePattern(*pattern, directivity);
  takeCone(value, directivity);
  return directivity;
}

}  // namespace earshot
