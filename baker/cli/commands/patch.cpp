#include <fmt/core.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/files/output_guard.h"
#include "baker/base/support/read_file.h"
#include "baker/base/support/user_error.h"
#include "baker/cli/command.h"
#include "earshot/update.hpp"

namespace earshot {
namespace {

class PatchCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.add("file", file_, "The .earshot file to bring up to date").required().shownAs("FILE");
    options.add("update", update_, "What `earshot diff` wrote").required().shownAs("FILE");
    options.add("-o,--output", output_, "Where to write the result; by default it replaces the file")
        .shownAs("FILE");
    options.example("earshot patch level.earshot 1-to-2.earpatch");
  }

  int run() override {
    const std::filesystem::path target = output_.value_or(file_);
    const Bytes base = readFile(file_), update = readFile(update_);
    try {
      const std::vector<uint8_t> result = api::applyUpdate(base, update);
      requireSafeOutputs({{target, OutputKind::kBake}}, {update_});
      writeFileAtomically(target, result);
      fmt::print(stderr, "{}: updated, {} bytes\n", target.string(), result.size());
    } catch (const api::Error& fault) {
      throw UserError(update_, fmt::format("cannot be applied to {}: {}", file_.string(), fault.what()));
    }
    return 0;
  }

 private:
  std::filesystem::path file_, update_;
  std::optional<std::filesystem::path> output_;
};

const RegisterCommand<PatchCommand> kPatchCommand("patch",
                                                  "Apply an update from `earshot diff` to a baked file");

}  // namespace
}  // namespace earshot
