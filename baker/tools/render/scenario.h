// What `earshot render` plays. docs/sound/scenarios.md describes the file.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "baker/tools/render/key_track.h"
#include "earshot/renderer.h"
#include "earshot/solver.h"
#include "formats/extended_source.h"
#include "formats/layout.h"

namespace earshot {

/// A name that is looked up later, with "FILE: line N, key K" for when that fails.
struct ScenarioName {
  std::string text, where;
};

struct ScenarioAudio {
  ScenarioName file;  ///< Empty for a synthesized sound, whose `where` it still holds.
  std::string synth;
  double frequency = 440;  ///< Of the synthesized tone.
  bool loop = false;
  double start = 0, stop = 1e9;  ///< Seconds.
};

struct ScenarioSource {
  ScenarioAudio audio;
  EarshotSound sound = earshot_sound();
  KeyTrack keys;  ///< `place` is the position, or an extent's offset; `level` is in decibels.
  /// At most one of these three.
  std::optional<ScenarioName> bakedExtent;
  std::optional<ExtendedSource> extent;
  bool isBed = false;
  std::optional<Layout> bedLayout;                ///< Unset: the file must say where its channels are.
  std::optional<EarshotDirectivity> directivity;  ///< It faces as `keys` turn it.
  bool reverb = true;
  int parts = 6;  ///< How many points of each of an extent's channels are tracked.
};

struct ScenarioDoor {
  ScenarioName name;
  std::optional<Vec3> hinge;
  Vec3 axis{0, 0, 1};
  KeyTrack keys;  ///< `place` is the translation, `turn.x` the angle, and `level` the openness.
};

struct ScenarioZone {
  double time = 0;
  ScenarioName name;  ///< Empty for none.
};

struct Scenario {
  std::filesystem::path file;
  double duration = 0;  ///< Seconds.
  int sampleRate = 48000;
  double gain = 0;  ///< Decibels.
  bool reverb = true;
  EarshotListener listener = earshot_listener();
  KeyTrack body, head;  ///< `place` is the position or the displacement; `turn` is yaw, pitch and roll.
  EarshotSolverConfig paths = earshot_solver_config();
  EarshotPannerConfig panning = earshot_panner_config();
  std::vector<ScenarioZone> zones;  ///< By rising time.
  std::vector<ScenarioSource> sources;
  std::vector<ScenarioDoor> doors;
};

/// Throws UserError, naming the line and the key.
Scenario readScenario(const std::filesystem::path& file);

}  // namespace earshot
