#include <fmt/core.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/files/output_guard.h"
#include "baker/base/support/read_file.h"
#include "baker/base/support/user_error.h"
#include "baker/cli/command.h"
#include "baker/tools/inspect/file_summary.h"
#include "formats/format_error.h"
#include "formats/update.h"

namespace earshot {
namespace {

Bytes readSoundContainer(const std::filesystem::path& file) {
  Bytes bytes = readFile(file);
  try {
    for (const ChunkEntry& entry : readDirectory(bytes, bytes.size(), heapMemory()))
      chunkPayload(bytes, entry);
  } catch (const FormatError& fault) {
    throw UserError(file, fault.what());
  }
  return bytes;
}

class DiffCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.add("old", old_, "The .earshot file that the receiver has").required().shownAs("FILE");
    options.add("new", new_, "The one that it should have").required().shownAs("FILE");
    options.add("-o,--output", output_, "The update to write").required().shownAs("FILE");
    options.example("earshot diff level-1.earshot level-2.earshot -o 1-to-2.earpatch");
  }

  int run() override {
    const Bytes before = readSoundContainer(old_), after = readSoundContainer(new_);
    if (missingChunkCount(after) > 0)
      throw UserError(new_, "is a prefix of a baked file, and an update can only give a whole one");
    requireSafeOutputs({{output_, OutputKind::kUpdate}}, {old_, new_});
    const Bytes update = makeUpdate(before, old_.filename().string(), after, heapMemory());
    writeFileAtomically(output_, update);
    fmt::print(stderr, "{}: {} bytes, {:.1f}% of {}{}\n", output_.string(), update.size(),
               100.0 * update.size() / after.size(), new_.string(),
               before == after ? "; the two files are the same" : "");
    return 0;
  }

 private:
  std::filesystem::path old_, new_, output_;
};

const RegisterCommand<DiffCommand> kDiffCommand(
    "diff", "Write the small update that turns one baked file into another");

}  // namespace
}  // namespace earshot
