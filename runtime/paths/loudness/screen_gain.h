// What screens leave of a sound. One edge follows Pierce, "Diffraction of sound around corners and over wide
// barriers" (1974). An opening is Rayleigh's integral, which for a rectangle is one slit times another.
// Screens in turn follow Deygout, "Multiple knife-edge diffraction of microwaves" (1966).
#pragma once

#include <span>

#include "formats/level_info.h"
#include "runtime/paths/loudness/screen.h"

namespace earshot {

/// Behind so many screens nothing is heard but reverb.
constexpr size_t kMostScreens = 12;

/// The amplitude, as a share of that in the open at the route's length. `screens` are in the route's order.
Bands gainPastScreens(std::span<const Screen> screens, float length, const Bands& wavelengths);

}  // namespace earshot
