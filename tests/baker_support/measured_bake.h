#pragma once

#include <map>

#include "baker/level/tiles/tile_job.h"
#include "tests/baker_support/workspace.h"

namespace earshot {

/// One run of `earshot bake`, from its report.
struct MeasuredBake {
  double seconds = 0;  ///< From the start of the process to its end.
  double processorSeconds = 0;
  uint64_t peakMemory = 0, bytes = 0, audioBytes = 0, solidVoxels = 0, triangles = 0, columns = 0,
           damaged = 0;
  WorkDone done;
  std::string device;
  std::map<std::string, double> stages;

  uint64_t levelBytes() const { return bytes - audioBytes; }
};

/// Runs `earshot bake` with the arguments, then `more`. Throws if it fails.
MeasuredBake measureBake(const Workspace& workspace, std::vector<std::string> arguments,
                         const std::vector<std::string>& more = {});

/// The files and flags of a folder with a scene.json, as arguments for `earshot bake`.
std::vector<std::string> sceneArguments(const std::filesystem::path& folder);

}  // namespace earshot
