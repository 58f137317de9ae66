#pragma once

#include <string>

#include "baker/bake.h"

namespace earshot {

/// A bake as the user is told of it.
struct BakeAccount {
  const Baked& baked;
  const BakeOptions& options;
  const Journal& journal;
  std::filesystem::path output;  ///< Empty for a shard.
  std::string device;            ///< Empty if nothing was voxelized.
  double seconds = 0;
};

/// The closing lines, for a person.
std::string bakeSummary(const BakeAccount& account);

/// One JSON object, for a build system. docs/baking/build-systems.md lists the keys.
std::string bakeReport(const BakeAccount& account);
std::string failedBakeReport(const std::string& error, const Journal& journal);

}  // namespace earshot
