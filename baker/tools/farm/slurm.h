#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace earshot {

/// A sharded bake, as commands that every node can run from the present folder.
struct FarmJob {
  std::vector<std::string> shardCommand;  ///< All but `--shard I/N`.
  std::vector<std::string> mergeCommand;
  int shards = 1;
  std::filesystem::path logFolder;
  std::vector<std::string> sbatchOptions;  ///< For both jobs; they win over ours.
};

/// One call of sbatch.
struct Submission {
  std::vector<std::string> command;
  std::string script;  ///< For its standard input.
};

Submission shardArray(const FarmJob& job);

/// It starts when every shard has ended, well or not: the merge bakes whatever they left undone.
/// With `wait`, sbatch returns only when the merge has, and with its status.
Submission mergeAfter(const FarmJob& job, const std::string& arrayId, bool wait);

struct Submitted {
  std::string id;
  int status = 0;  ///< Of the job, if sbatch waited for it.
};

/// Throws UserError if sbatch is missing or refuses the job.
Submitted submit(const Submission& submission);

/// Does what it can.
void cancelJob(const std::string& id);

/// The words as a POSIX shell would read them back.
std::string shellLine(const std::vector<std::string>& words);

}  // namespace earshot
