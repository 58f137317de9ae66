#include "baker/base/support/thread_pool.h"

#include <algorithm>

#ifdef __linux__
#include <sched.h>
#endif

namespace earshot {

int processorCount() {
#ifdef EARSHOT_WITHOUT_THREADS
  return 1;
#else
#ifdef __linux__
  // A container or a Slurm job may have only some of the machine's.
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
#endif
}

#ifdef EARSHOT_WITHOUT_THREADS

ThreadPool::~ThreadPool() = default;

void ThreadPool::run(int /*most*/, const std::function<void()>& task) { task(); }

#else

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    isClosing_ = true;
  }
  offered_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void ThreadPool::run(int most, const std::function<void()>& task) {
  std::unique_lock lock(mutex_);
  if (task_) {
    lock.unlock();
    return task();
  }
  startHelpers(most - 1);
  task_ = &task;
  openPlaces_ = most - 1;
  lock.unlock();
  offered_.notify_all();

  task();

  lock.lock();
  openPlaces_ = 0;
  finished_.wait(lock, [this] { return helping_ == 0; });
  task_ = nullptr;
}

void ThreadPool::startHelpers(size_t wanted) {
  try {
    while (helpers_.size() < wanted) helpers_.emplace_back([this] { help(); });
  } catch (const std::exception&) {
    // The calling thread can do it all.
  }
}

void ThreadPool::help() {
  std::unique_lock lock(mutex_);
  for (;;) {
    offered_.wait(lock, [this] { return isClosing_ || openPlaces_ > 0; });
    if (isClosing_) return;
    --openPlaces_;
    ++helping_;
    const std::function<void()>& task = *task_;
    lock.unlock();
    task();
    lock.lock();
    if (--helping_ == 0) finished_.notify_one();
  }
}

#endif

}  // namespace earshot
