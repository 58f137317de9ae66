#pragma once

#include "baker/base/support/thread_pool.h"
#include "earshot/bake.h"

namespace earshot {

/// The caller's job system.
class CallerWorkers final : public Workers {
 public:
  explicit CallerWorkers(const EarshotBakerConfig& config)
      : config_(config),
        count_(config.thread_count ? static_cast<int>(config.thread_count) : processorCount()) {}

  int count() const override { return count_; }

  void run(int most, const std::function<void()>& task) override {
    const auto call = [](void* context, uint32_t /*index*/) {
      (*static_cast<std::function<void()>*>(context))();
    };
    config_.run_tasks(config_.user, call, const_cast<std::function<void()>*>(&task),
                      static_cast<uint32_t>(most));
    // It finds nothing left, unless the job system dropped the tasks.
    task();
  }

 private:
  const EarshotBakerConfig& config_;
  int count_;
};

}  // namespace earshot
