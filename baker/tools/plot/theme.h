// The colours and type sizes that all of Earshot's pictures share.
#pragma once

#include <array>

#include "baker/tools/plot/canvas.h"

namespace earshot::theme {

constexpr Colour kPaper = Colour::hex(0xFFFFFF);
constexpr Colour kInk = Colour::hex(0x1D2733);
constexpr Colour kQuietInk = Colour::hex(0x66717E);
constexpr Colour kRule = Colour::hex(0xC9CFD6);

constexpr Colour kVoid = Colour::hex(0xEDF0F4);
constexpr Colour kElsewhere = Colour::hex(0xDFE4EB);
constexpr Colour kFloor = Colour::hex(0xFCFAF5);
constexpr Colour kLowWall = Colour::hex(0x98A2AE);
constexpr Colour kSlantedWall = Colour::hex(0x5B6776);
constexpr Colour kWall = Colour::hex(0x27323F);
constexpr Colour kLocal = Colour::hex(0x5FAF8F);
constexpr Colour kOpening = Colour::hex(0x86C5F0);
constexpr Colour kDoor = Colour::hex(0x8A4FC7);

constexpr Colour kPath = Colour::hex(0x1560D4);
constexpr Colour kSource = Colour::hex(0xD92B3A);

constexpr TextStyle kTitle{26, kInk, Align::kLeft, true};
constexpr TextStyle kCaption{17, kQuietInk};
constexpr TextStyle kLabel{15, kInk};
constexpr TextStyle kTick{13, kQuietInk, Align::kCentre};

inline constexpr std::array kBandNames{"below 800 Hz", "800 Hz to 8 kHz", "above 8 kHz"};

}  // namespace earshot::theme
