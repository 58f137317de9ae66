#include "baker/tools/farm/slurm.h"

#include <algorithm>
#include <cctype>
#include <sstream>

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
  options.insert(options.end(), job.sbatch.forBoth.begin(), job.sbatch.forBoth.end());
  return {std::move(options), fmt::format("#!/bin/sh\n{}\n", line)};
}

/// A limit alone, as "%4", applies to all the shards.
std::string arrayOption(const FarmJob& job) {
  const std::string given = job.sbatch.array.value_or("");
  const bool hasRange = !given.empty() && !given.starts_with('%');
  return hasRange ? "--array=" + given : fmt::format("--array=0-{}{}", job.shards - 1, given);
}

/// sbatch prints "number" or "number;cluster". A site's wrapper may print lines of its own round that.
std::optional<JobId> jobIdIn(const std::string& output) {
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    const size_t end = std::min(line.find(';'), line.size());
    if (end > 0 && line.find_first_not_of("0123456789") >= end)
      return JobId{line.substr(0, end), line.substr(std::min(end + 1, line.size()))};
  }
  return std::nullopt;
}

}  // namespace

std::string JobId::text() const {
  return cluster.empty() ? "job " + number : fmt::format("job {} on cluster {}", number, cluster);
}

Submission shardArray(const FarmJob& job) {
  return sbatchCall(
      job, {"--job-name=earshot-shard", arrayOption(job), logOption(job, "shard-%A-%a")},
      fmt::format("exec {} --shard \"$SLURM_ARRAY_TASK_ID/{}\"", shellLine(job.shardCommand), job.shards));
}

Submission mergeAfter(const FarmJob& job, const JobId& array) {
  std::vector<std::string> options{"--job-name=earshot-merge", logOption(job, "merge-%j")};
  std::string line = "exec " + shellLine(job.mergeCommand);
  if (job.receipt) {
    options.emplace_back("--wait");
    line = fmt::format("{} && : > {}", shellLine(job.mergeCommand), shellLine({job.receipt->string()}));
  }
  Submission merge = sbatchCall(job, std::move(options), line);
  // Last, to win over the user's own: their dependency holds back the shards, and of their clusters only the
  // one that took the shards knows this number.
  if (!array.cluster.empty()) merge.command.push_back("--clusters=" + array.cluster);
  merge.command.push_back("--dependency=afterany:" + array.number);
  return merge;
}

Submitted submit(const Submission& submission) {
  // sbatch reads these as it would --array and --wait.
  const ProgramResult result =
      runProgram(submission.command, submission.script, {"SBATCH_ARRAY_INX", "SBATCH_WAIT"});
  const std::optional<JobId> id = jobIdIn(result.output);
  if (id) return {*id, result.status};
  if (result.status == 0) throw UserError("sbatch succeeded, but named no job. Look for one with squeue.");
  throw UserError(fmt::format("sbatch did not take the job (status {})", result.status));
}

void cancelJob(const JobId& id) {
  std::vector<std::string> command{"scancel"};
  if (!id.cluster.empty()) command.push_back("--clusters=" + id.cluster);
  command.push_back(id.number);
  try {
    runProgram(std::move(command), "");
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
