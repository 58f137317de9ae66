#pragma once

#include <optional>
#include <string>
#include <vector>

namespace earshot {

/// The user's options for sbatch, with those set apart that must not simply go to both jobs.
struct SbatchOptions {
  std::vector<std::string> forBoth;
  std::optional<std::string> array;  ///< The value of --array, which is for the shards alone.
  bool wait = false;
};

/// Drops --quiet, which would hide the job's id. Throws UsageError for an option with which nothing is baked.
SbatchOptions sortSbatchOptions(const std::vector<std::string>& words);

}  // namespace earshot
