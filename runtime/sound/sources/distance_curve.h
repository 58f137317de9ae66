// Level against distance for lines and areas. Every derived curve tends to 1/D far away.
#pragma once

#include "formats/extended_source.h"

namespace earshot {

/// Hertz, where each band's gain is taken.
constexpr std::array<double, kBandCount> kSourceBandCentres{250, 2500, 12500};

/// Metres, with `length` the longer side. A line has no width.
struct Outline {
  double length = 0, width = 0;
};

/// The linear gain of `model` at `distance` on the perpendicular through the outline's middle, without the
/// law's offset. The exact model is no curve: it is a sum of segmentPower().
double curveGain(CurveModel model, const DistanceLaw& law, Outline outline, double distance, double hertz);

/// The integral of 1/r² along a segment, with the listener kept `least` metres away from it.
double segmentPower(Vec3 from, Vec3 to, Vec3 listener, double least);

}  // namespace earshot
