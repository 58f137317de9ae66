#include "runtime/sound/rendering/source_tape.h"

#include <bit>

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

void SourceTape::readWhole(size_t delay, float* out) const {
  const size_t start = (head_ - kQuantum - kFadeFrames - delay) & (samples_.size() - 1);
  const size_t beforeWrap = std::min<size_t>(samples_.size() - start, kQuantum);
  std::copy_n(&samples_[start], beforeWrap, out);
  std::copy_n(samples_.data(), kQuantum - beforeWrap, out + beforeWrap);
}

void SourceTape::read(double from, double to, float* out) const {
  const size_t start = head_ - kQuantum - kFadeFrames, mask = samples_.size() - 1;
  if (from == 0 && to == 0) return readWhole(0, out);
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
