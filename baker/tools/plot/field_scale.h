#pragma once

#include <string>
#include <vector>

#include "baker/tools/plot/canvas.h"

namespace earshot {

/// What the colours across a storey stand for.
struct FieldScale {
  struct Tick {
    double value;
    std::string label;
  };

  double least = 0, most = 1;
  double evenWithin = 0;  ///< Between corners that differ by no more, values are filled in, not asked for.
  std::vector<Tick> ticks;
  int samplesAcross = 228;  ///< Of the picture. A multiple of 3.

  /// Decibels from the direct sound at 1 m.
  static FieldScale heardLevel();
  static FieldScale reverbLevel();
  /// The values are the base 2 logarithms of seconds.
  static FieldScale decayTime();

  Colour colourOf(double value) const;
};

}  // namespace earshot
