#include "baker/tools/render/scenario.h"

#include <set>

#include "baker/base/support/user_error.h"
#include "baker/base/text/toml_value.h"
#include "baker/input/layouts/layout_file.h"
#include "baker/input/settings/source_reader.h"
#include "baker/tools/render/api_vectors.h"
#include "baker/tools/render/scenario_directivity.h"
#include "baker/tools/render/synth.h"

namespace earshot {
namespace {

constexpr double kLongestScenario = 24 * 3600;
constexpr size_t kMostScenarioSources = 1000;

/// Each of these leaves its variable alone if the key is absent.
template <class Number>
void takeNumber(const TomlValue& table, const char* key, double least, double most, Number& number) {
  if (const auto value = table.find(key)) number = static_cast<Number>(value->number(least, most));
}

/// Multiplies `gain` by a number of decibels.
void takeGain(const TomlValue& table, const char* key, float& gain) {
  if (const auto value = table.find(key))
    gain *= static_cast<float>(std::pow(10.0, value->number(-200, 100) / 20));
}

template <class Flag>
void takeFlag(const TomlValue& table, const char* key, Flag& flag) {
  if (const auto value = table.find(key)) flag = value->boolean();
}

template <class Choice>
void takeChoice(const TomlValue& table, const char* key, const std::vector<std::string>& names,
                Choice& choice) {
  if (const auto value = table.find(key)) choice = static_cast<Choice>(value->choice(names));
}

Vec3 scenarioPoint(const TomlValue& value) {
  if (length(value.vec3()) > 2e7) value.fail("it lies more than 20,000 km from the origin");
  return value.vec3();
}

/// By its coordinates under `name`, or by azimuth, elevation and radius. Returns whether it was given.
bool takePlace(const TomlValue& key, const char* name, Vec3& place) {
  const std::optional<TomlValue> point = key.find(name);
  double azimuth = 0, elevation = 0, radius = 1;
  takeNumber(key, "azimuth", -1e6, 1e6, azimuth);
  takeNumber(key, "elevation", -90, 90, elevation);
  takeNumber(key, "radius", 0, 1e6, radius);
  const bool isSpherical = key.find("azimuth") || key.find("elevation") || key.find("radius");
  if (point && isSpherical) point->fail("give it, or azimuth, elevation and radius, but not both");
  if (point || isSpherical)
    place = point ? scenarioPoint(*point) : fromApi(earshot_from_spherical({azimuth, elevation, radius}));
  return point || isSpherical;
}

void takeTurn(const TomlValue& key, Vec3& turn) {
  for (int axis = 0; const char* name : {"yaw", "pitch", "roll"})
    takeNumber(key, name, -1e6, 1e6, turn[axis++]);
}

void readScenarioListener(const TomlValue& root, Scenario& scenario) {
  const TomlValue listener = root.at("listener");
  scenario.body = KeyTrack(listener, [](const TomlValue& key, KeyValues& values, bool isFirst) {
    if (isFirst || key.find("position")) values.place = scenarioPoint(key.at("position"));
    takeTurn(key, values.turn);
  });
  if (scenario.body.empty()) listener.at("keys").fail("it needs at least one key");
  const std::optional<TomlValue> head = root.find("head");
  if (!head) return;
  if (const auto tracks = head->find("tracking")) {
    scenario.listener.tracking = tracks->boolean() ? EARSHOT_TRACKING_ON : EARSHOT_TRACKING_OFF;
  }
  takeNumber(*head, "parallax", 0, 100, scenario.listener.parallax);
  takeFlag(*head, "keep_radius", scenario.listener.keep_radius);
  scenario.head = KeyTrack(*head, [](const TomlValue& key, KeyValues& values, bool /*isFirst*/) {
    takePlace(key, "displacement", values.place);
    takeTurn(key, values.turn);
  });
}

/// What a source and a bed share.
ScenarioSource readScenarioAudio(const TomlValue& table) {
  ScenarioSource source;
  ScenarioAudio& audio = source.audio;
  if (const auto synth = table.find("synth")) {
    if (table.find("audio")) synth->fail("give audio or synth, not both");
    audio = {{"", synth->where()}, synthNames()[synth->choice(synthNames())]};
    audio.loop = true;
    if (audio.synth == "tone") takeNumber(table, "frequency", 1, 22000, audio.frequency);
  } else {
    audio.file = {table.at("audio").path().string(), table.at("audio").where()};
  }
  takeFlag(table, "loop", audio.loop);
  takeNumber(table, "start", 0, kLongestScenario, audio.start);
  takeNumber(table, "stop", audio.start, kLongestScenario, audio.stop);
  takeGain(table, "gain_db", source.sound.gain);
  takeFlag(table, "keep_attack", source.sound.keep_attack);
  return source;
}

void readScenarioSize(const TomlValue& table, ScenarioSource& source) {
  const std::optional<TomlValue> extent = table.find("extent"), size = table.find("size");
  if (extent && size) size->fail("a source with an extent has that extent's size");
  if (size) {
    const std::vector<TomlValue> sides = size->items();
    if (sides.empty() || sides.size() > 2) size->fail("give metres across, or [width, height]");
    source.sound.width = static_cast<float>(sides.front().number(0, 1e6));
    source.sound.height = static_cast<float>(sides.back().number(0, 1e6));
  }
  if (!extent) return;
  if (extent->isText()) {
    source.bakedExtent = {extent->text(), extent->where()};
  } else if (const auto mesh = extent->find("mesh")) {
    mesh->fail(
        "a baked file has no meshes; declare this source in the bake's settings, and give its name here");
  } else {
    source.extent = readSourceSettings(*extent).source;
  }
  if (const auto parts = table.find("parts")) source.parts = parts->integer(1, EARSHOT_MAX_EXTENT_PARTS);
}

ScenarioSource readScenarioSource(const TomlValue& table) {
  ScenarioSource source = readScenarioAudio(table);
  readScenarioSize(table, source);
  EarshotSound& sound = source.sound;
  takeChoice(table, "shape", {"box", "ellipsoid"}, sound.shape);
  takeChoice(table, "anchor", {"world", "listener", "head"}, sound.anchor);
  takeNumber(table, "min_distance", 0.001, 1e6, sound.min_distance);
  takeNumber(table, "diffuseness", 0, 1, sound.diffuseness);
  takeNumber(table, "lfe", 0, 1, sound.lfe);
  takeFlag(table, "auto_diffuse", sound.auto_diffuse);
  takeFlag(table, "delay", sound.delay);
  takeFlag(table, "reverb", source.reverb);
  takeGain(table, "reverb_db", sound.reverb_gain);
  const bool isPoint = !source.extent && !source.bakedExtent;
  if (const auto directivity = table.find("directivity"))
    source.directivity = readScenarioDirectivity(*directivity);
  source.keys = KeyTrack(table, [&](const TomlValue& key, KeyValues& values, bool isFirst) {
    if (!source.directivity && (key.find("yaw") || key.find("pitch")))
      key.fail("a source faces a way only with a directivity, such as directivity = \"voice\"");
    takeNumber(key, "yaw", -1e6, 1e6, values.turn.x);
    takeNumber(key, "pitch", -90, 90, values.turn.y);
    if (!takePlace(key, "position", values.place) && isFirst && isPoint) key.at("position");
    takeNumber(key, "gain_db", -200, 60, values.level);
  });
  if (isPoint && source.keys.empty()) table.at("keys").fail("it needs at least one key");
  return source;
}

ScenarioSource readScenarioBed(const TomlValue& table) {
  ScenarioSource source = readScenarioAudio(table);
  source.sound.anchor = EARSHOT_ANCHOR_LISTENER;
  source.isBed = true;
  if (!table.find("layout") && source.audio.synth.empty()) return source;
  const TomlValue layout = table.at("layout");
  const std::string choice = namesLayoutFile(layout.text()) ? layout.path().string() : layout.text();
  try {
    source.bedLayout = findLayout(choice);
  } catch (const UserError& fault) {
    layout.fail(fault.what());
  }
  return source;
}

ScenarioDoor readScenarioDoor(const TomlValue& table) {
  ScenarioDoor door{{table.at("name").text(), table.at("name").where()}};
  if (const auto hinge = table.find("hinge")) door.hinge = scenarioPoint(*hinge);
  if (const auto axis = table.find("axis")) {
    door.axis = unitOr(scenarioPoint(*axis), {});
    if (door.axis == Vec3{}) axis->fail("it has no length");
  }
  door.keys = KeyTrack(table, [&](const TomlValue& key, KeyValues& values, bool /*isFirst*/) {
    takeNumber(key, "open", 0, 1, values.level);
    takeNumber(key, "angle", -1e6, 1e6, values.turn.x);
    if (key.find("angle") && !door.hinge)
      key.at("angle").fail("the door needs a hinge = [x, y, z] to turn about");
    if (const auto move = key.find("translation")) values.place = scenarioPoint(*move);
  });
  return door;
}

void readScenarioOptions(const TomlValue& root, Scenario& scenario) {
  if (const auto paths = root.find("paths")) {
    takeChoice(*paths, "solver", {"auto", "volume", "map"}, scenario.paths.method);
    takeChoice(*paths, "loss_model", {"edges", "detour"}, scenario.paths.loss_model);
    takeNumber(*paths, "longest", 1, 1e4, scenario.paths.longest_path);
    takeNumber(*paths, "diffraction_scale", 0, 10, scenario.paths.diffraction_scale);
    takeNumber(*paths, "diffraction_cap", 0, 100, scenario.paths.diffraction_cap);
  }
  const std::optional<TomlValue> panning = root.find("panning");
  if (!panning) return;
  takeNumber(*panning, "room_radius", 0.01, 1e4, scenario.panning.room_radius);
  takeChoice(*panning, "walls", {"none", "opposite", "front", "both"}, scenario.panning.walls);
  takeFlag(*panning, "sum_to_one", scenario.panning.sum_to_one);
  for (const TomlValue& zone : panning->list("zones")) {
    const double earliest = scenario.zones.empty() ? 0 : scenario.zones.back().time;
    scenario.zones.push_back({zone.at("time").number(earliest, kLongestScenario),
                              {zone.at("name").text(), zone.at("name").where()}});
  }
}

}  // namespace

Scenario readScenario(const std::filesystem::path& file) {
  const TomlValue root = TomlValue::read(file);
  Scenario scenario{file, root.at("duration").number(0.001, kLongestScenario)};
  if (const auto rate = root.find("sample_rate")) scenario.sampleRate = rate->integer(16000, 192000);
  takeNumber(root, "gain_db", -200, 100, scenario.gain);
  takeFlag(root, "reverb", scenario.reverb);
  readScenarioListener(root, scenario);
  readScenarioOptions(root, scenario);
  for (const TomlValue& table : root.list("source")) scenario.sources.push_back(readScenarioSource(table));
  float reverbGain = 1;
  takeGain(root, "reverb_db", reverbGain);
  for (ScenarioSource& source : scenario.sources)
    source.sound.reverb_gain = std::min(source.sound.reverb_gain * reverbGain, 1e9F);
  for (const TomlValue& table : root.list("bed")) scenario.sources.push_back(readScenarioBed(table));
  std::set<std::string> doorNames;
  for (const TomlValue& table : root.list("door")) {
    if (!doorNames.insert(table.at("name").text()).second)
      table.at("name").fail("this door has a [[door]] already");
    scenario.doors.push_back(readScenarioDoor(table));
  }
  root.refuseUnknownKeys();
  if (scenario.sources.empty())
    throw UserError(file, "it has no [[source]] and no [[bed]], so there is nothing to hear");
  if (scenario.sources.size() > kMostScenarioSources) throw UserError(file, "it has more than 1,000 sources");
  return scenario;
}

}  // namespace earshot
