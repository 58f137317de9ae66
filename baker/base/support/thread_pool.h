#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "baker/base/support/parallel.h"

namespace earshot {

/// Those that this process may run on; 1 in a build without threads.
int processorCount();

/// The calling thread and some helpers, which start when they are first needed. If the system gives fewer, or
/// another thread is using them, the work is done without them.
class ThreadPool final : public Workers {
 public:
  /// 0 means one thread for each processor.
  explicit ThreadPool(int threads) : count_(threads > 0 ? threads : processorCount()) {}
  ~ThreadPool() override;

  int count() const override { return count_; }
  void run(int most, const std::function<void()>& task) override;

 private:
  void startHelpers(size_t wanted);
  void help();

  int count_;
  std::mutex mutex_;
  std::condition_variable offered_, finished_;
  const std::function<void()>* task_ = nullptr;
  int openPlaces_ = 0, helping_ = 0;
  bool isClosing_ = false;
  std::vector<std::thread> helpers_;
};

}  // namespace earshot
