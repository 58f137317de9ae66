#include "baker/base/support/heap.h"
#include "baker/base/vulkan/vulkan_choice.h"
#include "baker/cli/bake/failure_report.h"
#include "baker/cli/bake/run_bake.h"
#include "baker/cli/bake/watch.h"

namespace earshot {
namespace {

class BakeCommand : public Command {
  void declare(Options& options) override {
    flags_.declare(options);
    options.add("--shard", shard_, "Bake only share I (from 0) of the tiles, into the cache").shownAs("I/N");
    options.flag("--watch", watch_, "Bake again whenever an input is saved");
    options.example("earshot bake level.glb -o level.earshot");
  }

  void onRefusal(const Options& options, const std::string& error) override {
    withdrawReport(options.given("--report"), error);
  }

  int run() override {
    tuneHeapForBaking();
    prepareVulkanEnvironment(flags_.threads.value_or(0));
    if (shard_) return runShard();
    if (!flags_.output) throw UsageError("bake needs -o FILE, the .earshot file to write");
    if (watch_) {
      withdrawReport(flags_.report);
      // No save can mend these.
      flags_.options();
      const VulkanChoice checked(flags_.device);
      requireSafeOutputs(flags_.outputs(), flags_.meshes);
      watchAndBake(flags_);
    }
    runBake(flags_, {});
    return 0;
  }

  int runShard() {
    const Shard shard = parseShard(*shard_);
    if (!flags_.cache) throw UsageError("--shard needs --cache DIR, where the share is kept");
    if (watch_) throw UsageError("--shard and --watch cannot go together");
    runBake(flags_.forShard(), shard);
    return 0;
  }

  BakeFlags flags_;
  std::optional<std::string> shard_;
  bool watch_ = false;
};

const RegisterCommand<BakeCommand> bakeCommand("bake",
                                               "Bake a level and its gain tables into an .earshot file");

}  // namespace
}  // namespace earshot
