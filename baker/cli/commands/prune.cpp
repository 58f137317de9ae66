#include "baker/base/cache/prune.h"

#include <fmt/core.h>

#include "baker/base/text/byte_count.h"
#include "baker/cli/command.h"

namespace earshot {
namespace {

class PruneCommand : public Command {
  void declare(Options& options) override {
    options.add("cache", folder_, "The folder given to `bake --cache`").shownAs("DIR").required();
    options.add("--max-size", size_, "Keep the entries used last, up to this size; 0 empties it")
        .shownAs("SIZE");
    options.add("--max-age", days_, "Remove entries unused for this many days")
        .shownAs("DAYS")
        .within(0, 1e6);
    options.example("earshot prune .earshot-cache --max-size 2G --max-age 30");
  }

  int run() override {
    PruneLimits limits;
    if (size_) limits.bytes = parseByteCount("--max-size", *size_);
    if (days_) limits.age = std::chrono::days(1) * *days_;
    const PruneOutcome outcome = pruneCache(folder_, limits);
    fmt::print("Removed {} entries ({}); kept {} ({}).\n", outcome.removed.entries,
               readableBytes(outcome.removed.bytes), outcome.kept.entries, readableBytes(outcome.kept.bytes));
    if (!size_ && !days_) fmt::print(stderr, "note: give --max-size or --max-age to remove entries\n");
    return 0;
  }

  std::filesystem::path folder_;
  std::optional<std::string> size_;
  std::optional<double> days_;
};

const RegisterCommand<PruneCommand> pruneCommand(
    "prune", "Remove the entries of a bake cache that were used longest ago");

}  // namespace
}  // namespace earshot
