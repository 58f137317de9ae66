#include "baker/tools/farm/slurm.h"

#include <random>

#include <fmt/core.h>

#include "baker/base/cache/folder_cache.h"
#include "baker/base/vulkan/vulkan_choice.h"
#include "baker/cli/bake/failure_report.h"
#include "baker/cli/bake/run_bake.h"

namespace earshot {
namespace {

class SlurmCommand : public Command {
  void declare(Options& options) override {
    options.add("--shards", shards_, "How many jobs share the tiles")
        .shownAs("N")
        .within(1, kMaxShards)
        .required();
    options.add("--sbatch", sbatchOptions_, "An option for sbatch, as in --sbatch=--mem=4G; repeatable")
        .shownAs("OPTION");
    options.flag("--wait", wait_, "Return when the merge has ended, and fail unless it wrote the file");
    options.flag("--dry-run", dryRun_, "Print the jobs, and submit nothing");
    flags_.declare(options);
    options.example("earshot slurm city.glb -o city.earshot --cache /shared/cache --shards 32 --threads 4");
  }

  void onRefusal(const Options& options, const std::string& error) override {
    withdrawReport(options.given("--report"), error);
  }

  int run() override {
    if (!dryRun_) withdrawReport(flags_.report);
    checkFlags();
    const FarmJob job = farmJob();
    if (dryRun_) {
      for (const Submission& each : {shardArray(job), mergeAfter(job, {"ARRAY_ID"})}) {
        fmt::print("{} <<'END_OF_JOB'\n{}END_OF_JOB\n", shellLine(each.command), each.script);
      }
      return 0;
    }
    const FolderCache logs(job.logFolder);
    const Submitted array = submit(shardArray(job));
    fmt::print("Submitted {} shards as {}. Logs go to {}.\n", shards_, array.id.text(),
               job.logFolder.string());
    std::fflush(stdout);
    const Submitted merge = submitMerge(job, array.id);
    if (job.receipt) requireMerged(job, merge);
    fmt::print("The merge, {}, {} {}.\n", merge.id.text(), job.receipt ? "wrote" : "will write",
               flags_.output->string());
    return 0;
  }

  void requireMerged(const FarmJob& job, const Submitted& merge) const {
    std::error_code absent;
    if (std::filesystem::remove(*job.receipt, absent)) return;
    const std::filesystem::path log = job.logFolder / fmt::format("merge-{}.log", merge.id.number);
    if (merge.status != 0 && std::filesystem::exists(log, absent))
      throw UserError(log, "the merge failed, and this log says why");
    throw UserError(*flags_.output,
                    fmt::format("was not written: the merge, {}, failed or was cancelled", merge.id.text()));
  }

  /// Finds here what would otherwise fail on every node.
  void checkFlags() const {
    if (!flags_.output) throw UsageError("slurm needs -o FILE, the .earshot file to write");
    if (!flags_.cache) throw UsageError("slurm needs --cache DIR, a folder that every node can reach");
    flags_.options();
    const VulkanChoice checked(flags_.device);
    const BakeSettings settings = flags_.settings();
    if (settings.meshes.empty()) throw UsageError("slurm needs a mesh");
    const std::vector<std::filesystem::path> inputs = namedInputs(flags_, settings);
    for (const std::filesystem::path& input : inputs) {
      if (std::error_code absent; !std::filesystem::exists(input, absent))
        throw UserError(input, "does not exist");
    }
    requireSafeOutputs(flags_.outputs(), inputs);
  }

  FarmJob farmJob() const {
    const auto commandOf = [](const BakeFlags& flags) {
      std::vector<std::string> words = flags.arguments();
      words.insert(words.begin(), {std::filesystem::read_symlink("/proc/self/exe"), "bake"});
      return words;
    };
    BakeFlags ofShards = flags_.forShard();
    ofShards.report.reset();
    FarmJob job{commandOf(ofShards), commandOf(flags_), shards_, *flags_.cache / "logs",
                sortSbatchOptions(sbatchOptions_)};
    if (flags_.threads)
      job.sbatch.forBoth.insert(job.sbatch.forBoth.begin(),
                                fmt::format("--cpus-per-task={}", *flags_.threads));
    if (wait_ || job.sbatch.wait) {
      // A name of its own, so that neither an earlier run's receipt nor another cluster's can pass for it.
      std::random_device random;
      job.receipt =
          std::filesystem::absolute(job.logFolder) / fmt::format("merged-{:08x}{:08x}", random(), random());
    }
    return job;
  }

  Submitted submitMerge(const FarmJob& job, const JobId& arrayId) const {
    try {
      return submit(mergeAfter(job, arrayId));
    } catch (const UserError&) {
      cancelJob(arrayId);
      throw;
    }
  }

  BakeFlags flags_;
  int shards_ = 1;
  std::vector<std::string> sbatchOptions_;
  bool wait_ = false, dryRun_ = false;
};

const RegisterCommand<SlurmCommand> slurmCommand(
    "slurm", "Submit a bake to Slurm: an array of shards, then the merge");

}  // namespace
}  // namespace earshot
