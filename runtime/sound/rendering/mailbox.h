#pragma once

#include <array>
#include <atomic>

namespace earshot {

/// Hands the newest value from one thread to another, with neither ever waiting: a triple buffer.
template <class Value>
class Mailbox {
 public:
  void post(const Value& value) {
    slots_[writing_] = value;
    writing_ = shared_.exchange(writing_ | kIsNew, std::memory_order_acq_rel) & ~kIsNew;
  }

  /// Moves newest() on to what was posted last, and returns whether there was any.
  bool collect() {
    if (!(shared_.load(std::memory_order_relaxed) & kIsNew)) return false;
    reading_ = shared_.exchange(reading_, std::memory_order_acq_rel) & ~kIsNew;
    return true;
  }

  const Value& newest() const { return slots_[reading_]; }

 private:
  static constexpr unsigned kIsNew = 4;

  unsigned writing_ = 0, reading_ = 1;
  std::atomic<unsigned> shared_{2};
  std::array<Value, 3> slots_{};
};

}  // namespace earshot
