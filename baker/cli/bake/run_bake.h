#pragma once

#include "baker/cli/bake/bake_flags.h"

namespace earshot {

/// Bakes once, writes the files that the flags name, and prints the summary. A fault leaves every earlier
/// output but the report as it was. Returns the files that were read.
std::vector<std::filesystem::path> runBake(const BakeFlags& flags, std::optional<Shard> shard);

/// The files that a bake is sure to read.
std::vector<std::filesystem::path> namedInputs(const BakeFlags& flags, const BakeSettings& settings);

}  // namespace earshot
