// What a game does to a tracker, written down once so that it can be played on two builds.
#pragma once

#include <string>
#include <vector>

#include "baker/tools/inspect/pairs.h"
#include "formats/memory.h"
#include "formats/vec.h"

namespace earshot {

constexpr uint32_t kScriptSources = 64;
/// The manual's.
constexpr uint32_t kScriptBudget = 2000;

struct Frame {
  Vec3 listener;
  size_t crowd = 0;  ///< Which sources sound. When it changes, all are new.
  float openness = 1;
  bool startsAfresh = false;  ///< The first frame, a teleport or a new crowd. The listener then stands still.
};

struct Script {
  /// The first update; a walk of up to 42 m with a halt every 3.5 m, on which a door shuts, stands ajar and
  /// opens; three teleports; and 64 new sources.
  Script(std::string called, Bytes baked, std::vector<Pair> among);

  std::string name;
  Bytes file;
  std::vector<Pair> pairs;
  std::array<std::vector<Vec3>, 2> crowds;
  Vec3 door;  ///< At the first corner of a path from the middle of the walk.
  std::vector<Frame> frames;
};

}  // namespace earshot
