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
constexpr StageSpan kStageSpans[] = {{"importing", 0, 0.01F},
                                     {"baking gain tables", 0.01F, 0.05F},
                                     {"voxelizing and classifying", 0.05F, 0.2F},
                                     {"linking and encoding", 0.2F, 0.3F},
                                     {"finding the rooms that ring", 0.3F, 0.4F},
                                     {"tracing the reverb", 0.4F, 0.95F},
                                     {"projecting", 0.95F, 0.99F}};

/// A stage may say nothing for seconds, and a cancel should feel prompt.
constexpr double kMostSecondsBetweenCalls = 0.05;

}  // namespace

void CallerJournal::progress(std::string_view task, size_t done, size_t total) {
  for (const StageSpan& span : kStageSpans) {
    if (span.task != task) continue;
    const float part = total == 0 ? 0 : static_cast<float>(std::min(done, total)) / static_cast<float>(total);
    share_ = std::max(share_, span.start + part * (span.end - span.start));
  }
  task_ = task;
  askCaller();
}

void CallerJournal::beforeItem() {
  stopIfCancelled();
  const bool isBakingThread = std::this_thread::get_id() == bakingThread_;
  if (config_.progress && isBakingThread && sinceCall_.seconds() > kMostSecondsBetweenCalls) askCaller();
}

void CallerJournal::askCaller() {
  stopIfCancelled();
  if (config_.progress && config_.progress(config_.user, task_.c_str(), share_) != 0) isCancelled_ = true;
  sinceCall_ = {};
  stopIfCancelled();
}

void CallerJournal::finish() const {
  if (config_.progress) config_.progress(config_.user, "done", 1);
}

void CallerJournal::stopIfCancelled() const {
  if (isCancelled_) throw Failure(EARSHOT_CANCELLED, "the bake was cancelled");
}

}  // namespace earshot
