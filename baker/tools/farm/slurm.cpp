#include "baker/tools/farm/slurm.h"

#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/tools/farm/run_program.h"

namespace earshot {
namespace {

/// Slurm expands % in the name of a log.
std::string logOption(const FarmJob& job, std::string_view name) {
  std::string option = "--output=";
  for (const char letter : job.logFolder.string()) option.append(letter == '%' ? 2 : 1, letter);
  return fmt::format("{}/{}.log", option, name);
}

Submission sbatchCall(const FarmJob& job, std::vector<std::string> options, const std::string& line) {
  options.insert(options.begin(), {"sbatch", "--parsable"});
  options.insert(options.end(), job.sbatchOptions.begin(), job.sbatchOptions.end());
  return {std::move(options), fmt::format("#!/bin/sh\nexec {}\n", line)};
}

}  // namespace

Submission shardArray(const FarmJob& job) {
  return sbatchCall(
      job,
      {"--job-name=earshot-shard", fmt::format("--array=0-{}", job.shards - 1),
       logOption(job, "shard-%A-%a")},
      fmt::format("{} --shard \"$SLURM_ARRAY_TASK_ID/{}\"", shellLine(job.shardCommand), job.shards));
}

Submission mergeAfter(const FarmJob& job, const std::string& arrayId, bool wait) {
  std::vector<std::string> options{"--job-name=earshot-merge", logOption(job, "merge-%j")};
  if (wait) options.emplace_back("--wait");
  Submission merge = sbatchCall(job, std::move(options), shellLine(job.mergeCommand));
  // Last, so that a dependency of the user's own holds back the shards and does not replace this one.
  merge.command.push_back("--dependency=afterany:" + arrayId);
  return merge;
}

Submitted submit(const Submission& submission) {
  const ProgramResult result = runProgram(submission.command, submission.script);
  // It prints "id" or "id;cluster".
  const std::string id = result.output.substr(0, result.output.find_first_not_of("0123456789"));
  if (id.empty()) throw UserError(fmt::format("sbatch did not take the job (status {})", result.status));
  return {id, result.status};
}

void cancelJob(const std::string& id) {
  try {
    runProgram({"scancel", id}, "");
  } catch (const UserError&) {
    // The shards then run for nothing but the cache.
  }
}

std::string shellLine(const std::vector<std::string>& words) {
  const auto isPlain = [](unsigned char letter) {
    return (letter < 128 && std::isalnum(letter)) ||
           std::string_view("-_=+./,:%").find(letter) != std::string_view::npos;
  };
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    if (!word.empty() && std::ranges::all_of(word, isPlain)) {
      line += word;
      continue;
    }
    line += '\'';
    for (const char letter : word) line += letter == '\'' ? "'\\''" : std::string(1, letter);
    line += '\'';
  }
  return line;
}

}  // namespace earshot
