#pragma once

#include <atomic>

#include "runtime/sound/rendering/kernels.h"

namespace earshot {

/// Starts to bring a quantum into the cache. The reverb's memory is too large to stay there, and without this
/// its loops mostly wait.
inline void fetchSoon([[maybe_unused]] const float* quantum) {
#if defined(__GNUC__)
  constexpr int kFloatsPerLine = 16;
  for (int frame = 0; frame < kQuantum; frame += kFloatsPerLine) __builtin_prefetch(quantum + frame);
  // GCC would otherwise drop a call to any function that does nothing else.
  std::atomic_signal_fence(std::memory_order_seq_cst);
#endif
}

}  // namespace earshot
