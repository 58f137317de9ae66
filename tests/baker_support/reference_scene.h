#pragma once

#include "baker/tools/inspect/pairs.h"
#include "earshot/scene.hpp"
#include "formats/memory.h"
#include "formats/vec.h"

namespace earshot {

/// A shared scene with right answers, baked as they assume: with every surface a global occluder.
struct ReferenceScene {
  explicit ReferenceScene(const std::filesystem::path& folder);

  /// Seeded picks from the sources or the listeners.
  std::vector<Vec3> pick(size_t count, EarshotVec3 Pair::*end) const;

  std::string name;
  Bytes file;
  api::Scene scene;
  std::vector<Pair> pairs;
};

/// The folders with a reference.csv, sorted, in the shared folder that a benchmark's first argument names.
/// If there are none, it says so.
std::vector<std::filesystem::path> referenceFolders(int argc, char** argv);

}  // namespace earshot
