#include "baker/input/settings/audio_settings.h"

#include "baker/base/support/user_error.h"
#include "baker/base/text/toml_value.h"
#include "baker/input/layouts/layout_file.h"
#include "baker/input/settings/source_reader.h"

namespace earshot {
namespace {

std::string readLayoutChoice(const TomlValue& value) {
  if (value.isNumber()) value.fail("write a layout's name in quotes, such as \"5.1\"");
  if (namesLayoutFile(value.text(), value.files())) return value.path().string();
  try {
    findLayout(value.text(), value.files());
  } catch (const UserError& fault) {
    value.fail(fault.what());
  }
  return value.text();
}

/// Leaves `least` and `most` alone if the key is absent, and returns whether it is there.
bool readZoneRange(const TomlValue& table, const char* key, double limit, double& least, double& most) {
  const std::optional<TomlValue> range = table.find(key);
  if (!range) return false;
  const std::vector<TomlValue> ends = range->items();
  if (ends.size() != 2) range->fail("give [least, most]");
  least = ends[0].number(-limit, limit);
  most = ends[1].number(-limit, limit);
  if (least > most && std::string_view(key) != "azimuth") range->fail("the first number is above the second");
  return true;
}

EarshotZone readZonePart(const TomlValue& table) {
  EarshotZone zone{EARSHOT_ZONE_ANGLES, -180, 180, -90, 90, {-1, -1, -1}, {1, 1, 1}};
  const int angles = readZoneRange(table, "azimuth", 360, zone.min_azimuth, zone.max_azimuth) +
                     readZoneRange(table, "elevation", 90, zone.min_elevation, zone.max_elevation);
  const int sides = readZoneRange(table, "x", 1, zone.low.x, zone.high.x) +
                    readZoneRange(table, "y", 1, zone.low.y, zone.high.y) +
                    readZoneRange(table, "z", 1, zone.low.z, zone.high.z);
  if ((angles > 0) == (sides > 0)) table.fail("a zone has ranges of azimuth and elevation, or of x, y and z");
  if (sides > 0) zone.kind = EARSHOT_ZONE_BOX;
  return zone;
}

std::string readAudioName(const TomlValue& table) {
  const TomlValue name = table.at("name");
  if (name.text().empty()) name.fail("the name is empty");
  return name.text();
}

/// Entries of one name make one zone.
std::vector<NamedZone> readNamedZones(const TomlValue& root) {
  std::vector<NamedZone> zones;
  for (const TomlValue& table : root.list("zone")) {
    const std::string name = readAudioName(table);
    auto zone =
        std::ranges::find_if(zones, [&](const NamedZone& known) { return sameName(known.name, name); });
    if (zone == zones.end()) zone = zones.insert(zone, {name});
    zone->parts.push_back(readZonePart(table));
  }
  return zones;
}

}  // namespace

AudioSettings readAudioSettings(const TomlValue& root) {
  AudioSettings settings;
  settings.files = &root.files();
  if (const auto layouts = root.find("layouts")) {
    settings.layouts.clear();
    for (const TomlValue& value : layouts->items()) settings.layouts.push_back(readLayoutChoice(value));
  }
  if (const auto hrtf = root.find("hrtf"); hrtf && hrtf->isText()) {
    settings.sofaFile = hrtf->path();
  } else if (hrtf) {
    settings.hrtf = hrtf->boolean();
  }
  settings.zones = readNamedZones(root);
  for (const TomlValue& table : root.list("source")) {
    const std::string name = readAudioName(table);
    for (const SourceSettings& earlier : settings.sources) {
      if (sameName(earlier.source.name, name)) table.at("name").fail("an earlier source has this name");
    }
    settings.sources.push_back(readSourceSettings(table));
    settings.sources.back().source.name = name;
  }
  return settings;
}

}  // namespace earshot
