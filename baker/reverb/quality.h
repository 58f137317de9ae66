#pragma once

#include "baker/input/settings/reverb_quality.h"

namespace earshot {

/// What a quality comes to.
struct ReverbDetail {
  double spacing;        ///< Metres between anchors where they are closest.
  double originsEach;    ///< Points that rays leave from, in a square of an anchor's spacing.
  double linksPerPatch;  ///< About how many are kept.
};

ReverbDetail detailOf(ReverbQuality quality);

/// An anchor's grade says how open its place is. Each one more doubles the area that it stands for.
constexpr int kGradeCount = 5;
/// Fine detail has small openings, which take more rays to find. Its anchors' grades have kGradeCount added.
constexpr int kDensityCount = 2 * kGradeCount;

double spacingOfGrade(const ReverbDetail& detail, int grade);

/// Origins to a square metre.
double densityOfGrade(const ReverbDetail& detail, int grade);

}  // namespace earshot
