#include "baker/api/caller_journal.h"

#include <algorithm>

#include "runtime/core/failure.h"

namespace earshot {
namespace {

struct StageSpan {
  std::string_view task;
  float start, end;
};

/// Roughly the shares of the time that they take on the demo house. Another task leaves the share as it is.
constexpr StageSpan kStageSpans[] = {{"importing", 0, 0.02F},
                                     {"baking gain tables", 0.02F, 0.1F},
                                     {"voxelizing and classifying", 0.1F, 0.5F},
                                     {"linking and encoding", 0.5F, 0.8F},
                                     {"projecting", 0.8F, 0.95F}};

}  // namespace

void CallerJournal::progress(std::string_view task, size_t done, size_t total) {
  for (const StageSpan& span : kStageSpans) {
    if (span.task != task) continue;
    const float part = total == 0 ? 0 : static_cast<float>(std::min(done, total)) / static_cast<float>(total);
    share_ = std::max(share_, span.start + part * (span.end - span.start));
  }
  stopIfCancelled();
  if (config_.progress && config_.progress(config_.user, std::string(task).c_str(), share_) != 0)
    isCancelled_ = true;
  stopIfCancelled();
}

void CallerJournal::finish() const {
  if (config_.progress) config_.progress(config_.user, "done", 1);
}

void CallerJournal::stopIfCancelled() const {
  if (isCancelled_) throw Failure(EARSHOT_CANCELLED, "the bake was cancelled");
}

}  // namespace earshot
