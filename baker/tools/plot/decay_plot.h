#pragma once

#include <array>
#include <string>

#include "earshot/reverb.h"
#include "formats/memory.h"

namespace earshot {

struct DecayPlot {
  std::string title, caption;
  int width = 1600;  ///< Pixels.
  EarshotReverb reverb{};
  std::array<float, EARSHOT_BAND_COUNT> arrivalLevels{};  ///< Decibels, of all but the reverb.
};

/// A PNG of each band's level against time, once a steady sound has stopped.
Bytes plotDecay(const DecayPlot& plot);

}  // namespace earshot
