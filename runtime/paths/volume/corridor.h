#pragma once

#include "runtime/paths/volume/taut_string.h"

namespace earshot {

/// A path of 100 m through rough caves has a few hundred.
constexpr size_t kMaxWindows = 2048;

/// A chain of windows, and the shortest line through them.
class Corridor {
 public:
  explicit Corridor(Memory* memory);

  /// The caller fills these, up to kMaxWindows. The first and last are the line's ends.
  Vector<Window>& windows() { return windows_; }

  /// Sets `corners` to the ends and the points where the line bends. False if they do not fit its capacity.
  bool findCorners(TautString& string, Vector<Vec3f>& corners);

 private:
  size_t worstMissBetween(size_t first, size_t last) const;

  Vector<Window> windows_;
  Vector<Float4> points_;
  Vector<uint32_t> ends_;
};

}  // namespace earshot
