#include "runtime/sound/rendering/source_tape.h"

#include <bit>
#include <cassert>

namespace earshot {
namespace {

/// Rises from 0 to 1 with no corner at either end.
float tapeFade(size_t frame) {
  const float t = (static_cast<float>(frame) + 0.5F) / SourceTape::kFadeFrames;
  return t * t * (3 - 2 * t);
}

}  // namespace

SourceTape::SourceTape(size_t longestDelay, Memory* memory)
    : samples_(std::bit_ceil(longestDelay + 2 * kQuantum), memory), silentFrames_(silenceAfter()) {}

void SourceTape::write(const float* samples, size_t offset, size_t frames, bool fadesIn) {
  float* first = &sample(head_ + offset);
  if (samples) {
    std::copy_n(samples, frames, first);
    for (size_t i = 0; fadesIn && i < frames && playedFrames_ + i < kFadeFrames; ++i)
      first[i] *= tapeFade(playedFrames_ + i);
    playedFrames_ = std::min<size_t>(playedFrames_ + frames, kFadeFrames);
    silentFrames_ = 0;
  } else if (!isSilent()) {
    for (size_t i = 0; playedFrames_ > 0 && i < kFadeFrames; ++i)
      sample(head_ + offset - 1 - i) *= tapeFade(i);
    std::fill_n(first, frames, 0.0F);
    playedFrames_ = 0;
    silentFrames_ += frames;
  }
}

void SourceTape::finishQuantum(const Kernels& kernels) {
  kernels.sanitise(&sample(head_));
  head_ += kQuantum;
}

Halves SourceTape::halvesAt(size_t delay) const {
  static_assert(kFadeFrames == kHalfQuantum);
  assert(delay % kHalfQuantum == 0);
  const size_t start = head_ - kQuantum - kFadeFrames - delay, mask = samples_.size() - 1;
  return {&samples_[start & mask], &samples_[(start + kHalfQuantum) & mask]};
}

void SourceTape::read(double from, double to, float* out) const {
  const size_t start = head_ - kQuantum - kFadeFrames, mask = samples_.size() - 1;
  if (from == 0 && to == 0) {
    for (const float* half : halvesAt(0)) out = std::copy_n(half, kHalfQuantum, out);
    return;
  }
  for (int frame = 0; frame < kQuantum; ++frame) {
    const double delay = from + (to - from) * (frame + 1) / kQuantum;
    const auto whole = static_cast<size_t>(delay);
    const CubicTap tap(1 + static_cast<float>(delay - static_cast<double>(whole)));
    const size_t newest = start + frame + 1 - whole - tap.nearest;
    out[frame] = tap.weights[0] * samples_[newest & mask] + tap.weights[1] * samples_[(newest - 1) & mask] +
                 tap.weights[2] * samples_[(newest - 2) & mask] +
                 tap.weights[3] * samples_[(newest - 3) & mask];
  }
}

}  // namespace earshot
