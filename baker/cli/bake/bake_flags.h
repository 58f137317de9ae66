#pragma once

#include "baker/bake.h"
#include "baker/base/files/depfile.h"
#include "baker/base/files/output_guard.h"
#include "baker/cli/command.h"

namespace earshot {

/// The flags that `bake` and `slurm` share.
struct BakeFlags {
  using Path = std::filesystem::path;

  std::vector<Path> meshes;
  std::optional<Path> output, settingsFile, sofaFile, vdb, cache, depfile, report;
  std::optional<std::string> up, vdbUp, maxBytes, depfileFor, reverbQuality;
  std::optional<double> scale, localSize;
  std::vector<std::string> ignore, layouts;
  std::vector<double> voxelSizes;
  std::string device = "auto";
  std::optional<int> threads;
  bool noReverb = false;
  bool noHrtf = false, mapsOnly = false, voxelsOnly = false, warningsAsErrors = false, quiet = false;

  void declare(Options& options);

  /// The settings file, with the flags laid over it. Throws UserError, as options() does.
  BakeSettings settings() const;
  BakeOptions options() const;
  DepfileReader depfileReader() const;
  /// The files that a bake will write.
  std::vector<OutputFile> outputs() const;
  /// Without the outputs that only the merge writes, so that both can share one command line.
  BakeFlags forShard() const;
  /// The words that would give these flags again.
  std::vector<std::string> arguments() const;
};

}  // namespace earshot
