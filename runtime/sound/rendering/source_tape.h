#pragma once

#include "runtime/sound/rendering/kernels.h"

namespace earshot {

/// A source's recent audio. It is read a little behind where it is written, so that audio which stops without
/// warning can still be faded out.
class SourceTape {
 public:
  static constexpr int kFadeFrames = 64;

  SourceTape(size_t longestDelay, Memory* memory);

  /// `samples` is null for silence. A write never crosses the end of a quantum.
  void write(const float* samples, size_t offset, size_t frames, bool fadesIn);
  /// Call it when a quantum is complete, before reading.
  void finishQuantum(const Kernels& kernels);

  /// Whether nothing has been written for so long that the voices have fallen silent too.
  bool isSilent() const { return silentFrames_ >= silenceAfter(); }

  /// A quantum whose delay, in frames, runs from `from` to `to`.
  void read(double from, double to, float* out) const;
  /// A quantum where it lies, at a steady delay of whole halves of one.
  Halves halvesAt(size_t delay) const;

 private:
  /// The filters' tails have died away by then.
  size_t silenceAfter() const { return samples_.size() + 8 * kQuantum; }
  float& sample(size_t position) { return samples_[position & (samples_.size() - 1)]; }

  Vector<float> samples_;  ///< A ring; its size is a power of two.
  size_t head_ = 0;        ///< Where the quantum being written starts.
  size_t silentFrames_;
  size_t playedFrames_ = 0;
};

}  // namespace earshot
