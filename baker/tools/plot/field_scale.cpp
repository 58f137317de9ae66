#include "baker/tools/plot/field_scale.h"

#include <algorithm>
#include <array>

namespace earshot {

FieldScale FieldScale::heardLevel() {
  return {-60, 0, 1.5, {{-60, "−60"}, {-40, "−40"}, {-20, "−20"}, {0, "0 dB"}}};
}

// A small, hard room's reverb is louder than the direct sound at 1 m.
FieldScale FieldScale::reverbLevel() {
  return {-45, 15, 1.5, {{-45, "−45"}, {-30, "−30"}, {-15, "−15"}, {0, "0"}, {15, "15 dB"}}};
}

// Corners within 7% are even, which is about what a listener just notices.
FieldScale FieldScale::decayTime() {
  return {-3, 3, 0.1, {{-2, "0.25"}, {-1, "0.5"}, {0, "1"}, {1, "2"}, {2, "4"}, {3, "8 s"}}};
}

Colour FieldScale::colourOf(double value) const {
  static constexpr std::array kRamp{Colour::hex(0xF1F3F8), Colour::hex(0xFBF3D9), Colour::hex(0xFDE4A4),
                                    Colour::hex(0xFDC675), Colour::hex(0xFA9D5C), Colour::hex(0xEE6F55),
                                    Colour::hex(0xD2425A)};
  const double place = std::clamp((value - least) / (most - least), 0.0, 0.9999) * (kRamp.size() - 1);
  const auto below = static_cast<size_t>(place);
  return blend(kRamp[below], kRamp[below + 1], place - static_cast<double>(below));
}

}  // namespace earshot
