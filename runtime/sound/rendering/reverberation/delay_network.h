// A feedback delay network: Jot and Chaigne, "Digital delay networks for designing artificial reverberators"
// (1991). Its lines are filled with velvet noise (Järveläinen and Karjalainen, 2007), so that the response is
// dense from its first millisecond.
//
// Every delay of d frames is weakened by g^d, so the response is exactly a steady noise times g^t. All
// networks of one plan share that noise. Two of them therefore add in amplitude, to an envelope between their
// own.
#pragma once

#include <span>

#include "runtime/sound/rendering/kernels.h"

namespace earshot {

/// The delays that all networks share. A network keeps its input and its lines in one ring, each at a fixed
/// distance behind the ring's head, so that a line is written where its neighbour has just been read.
class NetworkPlan {
 public:
  /// A line takes its own output, and a pulse of the input for every 16 ms of its length.
  static constexpr size_t kMostTaps = 5;

  struct Tap {
    uint32_t delay = 0;  ///< Frames.
    float weight = 1;    ///< Of a pulse, before the decay.
  };
  struct Line {
    uint32_t behind = 0;  ///< Where it is written, in frames behind the head.
    size_t tapCount = 0;
    std::array<Tap, kMostTaps> taps;           ///< The first is its own output.
    std::array<uint32_t, kMostTaps> readAt{};  ///< For this quantum, as places in the ring.
    uint32_t writeAt = 0;
  };

  explicit NetworkPlan(double sampleRate);

  const std::array<Line, kNetworkLines>& lines() const { return lines_; }
  size_t ringSize() const { return ringSize_; }
  /// Where this quantum's input is written.
  size_t head() const { return head_; }

  void advance();

 private:
  std::array<Line, kNetworkLines> lines_;
  uint32_t ringSize_ = 0, head_ = 0;
};

/// Its outputs are uncorrelated, and each one's response to a click has the click's energy.
class DelayNetwork {
 public:
  /// `decay` is the frames in which it falls by 60 dB.
  DelayNetwork(const NetworkPlan& plan, double decay, Memory* memory);

  /// Takes a quantum, and adds the first of its outputs to `sums`.
  void run(const Kernels& kernels, const NetworkPlan& plan, const float* in, std::span<float* const> sums);
  /// Starts to fetch what run() will read.
  void prepare(const NetworkPlan& plan) const;
  void clear() { std::fill(ring_.begin(), ring_.end(), Quantum{}); }

 private:
  std::array<std::array<float, NetworkPlan::kMostTaps>, kNetworkLines> gains_{};
  Vector<Quantum> ring_;  ///< Its first quantum is repeated at its end, so that no read wraps.
};

}  // namespace earshot
