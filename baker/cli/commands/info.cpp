#include <fmt/core.h>

#include "baker/base/support/load_scene.h"
#include "baker/base/support/read_file.h"
#include "baker/base/support/user_error.h"
#include "baker/cli/command.h"
#include "baker/tools/inspect/file_summary.h"

namespace earshot {
namespace {

class InfoCommand : public Command {
 public:
  void declare(Options& options) override {
    options.add("file", file_, "A baked file").required().shownAs("FILE");
    options.flag("--json", json_, "One JSON object");
    options.example("earshot info level.earshot");
  }

  int run() override {
    const Bytes bytes = readFile(file_);
    const api::Scene scene = loadScene(file_, bytes);
    try {
      fmt::print("{}", json_ ? summaryAsJson(bytes, scene) + '\n' : summaryAsProse(bytes, scene));
    } catch (const api::Error& damage) {
      throw UserError(file_, damage.what());
    }
    return 0;
  }

 private:
  std::filesystem::path file_;
  bool json_ = false;
};

const RegisterCommand<InfoCommand> kInfoCommand("info", "Check a baked file, and say what it holds");

}  // namespace
}  // namespace earshot
