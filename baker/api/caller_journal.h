#pragma once

#include <atomic>
#include <thread>

#include "baker/base/journal.h"
#include "earshot/bake.h"

namespace earshot {

/// Turns the stages' progress into one share of the whole for the caller, who may answer by cancelling.
class CallerJournal final : public Journal {
 public:
  CallerJournal(const EarshotBakerConfig& config, std::atomic<bool>& isCancelled,
                std::vector<std::string>& warnings)
      : config_(config), isCancelled_(isCancelled), warnings_(warnings) {}

  void progress(std::string_view task, size_t done, size_t total) override;
  void warn(const std::string& text) override { warnings_.push_back(text); }

  /// For the parallel loops, on any thread. Throws Failure.
  void beforeItem();
  /// Tells the caller that all is done. It is too late to cancel.
  void finish() const;
  /// From any thread. Throws Failure.
  void stopIfCancelled() const;

 private:
  void askCaller();

  const EarshotBakerConfig& config_;
  std::atomic<bool>& isCancelled_;
  std::vector<std::string>& warnings_;
  std::thread::id bakingThread_ = std::this_thread::get_id();
  std::string task_ = "starting";
  float share_ = 0;
  Stopwatch sinceCall_;
};

}  // namespace earshot
