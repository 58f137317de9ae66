#pragma once

#include <cassert>

#include "runtime/sound/rendering/reverberation/send_buses.h"

namespace earshot {

/// Which buses a source feeds.
struct SendTarget {
  uint16_t delay = 0;  ///< Quanta.
  uint8_t group = 0;
  std::array<uint8_t, kBandCount> shorter{};  ///< For each band, the first of its two decay times.

  bool operator==(const SendTarget&) const = default;
};

/// A quantum's sends. They are mixed in the order of their buses, not of their sources, so that the buses
/// stay in the processor's nearest cache.
class SendQueue {
 public:
  struct Send {
    Halves signal;
    SendGains from, to;
    SendTarget target;
    uint32_t next = 0;
  };

  SendQueue(size_t mostSends, size_t longestDelay, Memory* memory);

  /// A send to fill in. Its signal must stay until mixInto().
  Send& add(const SendTarget& target) {
    assert(count_ < sends_.size());
    uint32_t& first = firsts_[target.delay * kReverbGroups + target.group];
    Send& send = sends_[count_];
    send.target = target;
    send.next = first;
    first = count_++;
    return send;
  }

  /// Empties the queue.
  void mixInto(const Kernels& kernels, SendBuses& buses);

 private:
  static constexpr uint32_t kNone = ~0U;

  Vector<Send> sends_;
  Vector<uint32_t> firsts_;  ///< Of a list for each delay and group.
  uint32_t count_ = 0;
};

}  // namespace earshot
