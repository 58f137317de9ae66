#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {

struct StageTime {
  std::string stage;
  double seconds = 0;
};

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// What a bake has to say as it goes. This class only keeps it; the command line's also shows it. One thread
/// uses it at a time.
class Journal {
 public:
  virtual ~Journal() = default;

  /// `total` is 0 for a task that cannot be counted.
  virtual void progress(std::string_view /*task*/, size_t /*done*/, size_t /*total*/) {}
  virtual void note(const std::string& /*text*/) {}
  virtual void warn(const std::string& text) { warnings_.push_back(text); }

  void addTime(std::string_view stage, double seconds) {
    for (StageTime& time : times_) {
      if (time.stage != stage) continue;
      time.seconds += seconds;
      return;
    }
    times_.push_back({std::string(stage), seconds});
  }

  /// Returns what `work()` does, and adds its time to the stage's.
  template <class Work>
  auto timed(std::string_view stage, const Work& work) {
    const Stopwatch watch;
    if constexpr (std::is_void_v<decltype(work())>) {
      work();
      addTime(stage, watch.seconds());
    } else {
      auto result = work();
      addTime(stage, watch.seconds());
      return result;
    }
  }

  const std::vector<std::string>& warnings() const { return warnings_; }
  /// In the order in which the stages first ran.
  const std::vector<StageTime>& times() const { return times_; }

 private:
  std::vector<std::string> warnings_;
  std::vector<StageTime> times_;
};

}  // namespace earshot
