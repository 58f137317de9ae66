#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "baker/tools/farm/sbatch_options.h"

namespace earshot {

/// A sharded bake, as commands that every node can run from the present folder.
struct FarmJob {
  std::vector<std::string> shardCommand;  ///< All but `--shard I/N`.
  std::vector<std::string> mergeCommand;
  int shards = 1;
  std::filesystem::path logFolder;
  SbatchOptions sbatch;  ///< They win over ours.
  /// If set, sbatch waits for the merge, which makes this file once it has succeeded. The status of sbatch
  /// does not tell: it is 0 for a job that was cancelled before it started.
  std::optional<std::filesystem::path> receipt;
};

/// One call of sbatch.
struct Submission {
  std::vector<std::string> command;
  std::string script;  ///< For its standard input.
};

struct JobId {
  std::string number;
  std::string cluster;  ///< Empty for the default one. Each cluster counts its own jobs.

  /// "job 7", or "job 7 on cluster north".
  std::string text() const;
};

Submission shardArray(const FarmJob& job);

/// It starts when every shard has ended, well or not: the merge bakes whatever they left undone.
Submission mergeAfter(const FarmJob& job, const JobId& array);

struct Submitted {
  JobId id;
  int status = 0;  ///< Of the job, if sbatch waited for it.
};

/// Throws UserError if sbatch is missing or refuses the job.
Submitted submit(const Submission& submission);

/// Does what it can.
void cancelJob(const JobId& id);

/// The words as a POSIX shell would read them back.
std::string shellLine(const std::vector<std::string>& words);

}  // namespace earshot
