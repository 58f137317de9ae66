#include "baker/reverb/quality.h"

#include <array>
#include <cmath>

namespace earshot {

// docs/developing/reverb.md has the errors, sizes and times that these were chosen by.
ReverbDetail detailOf(ReverbQuality quality) {
  if (quality == ReverbQuality::kLow) return {2.2, 8, 14};
  if (quality == ReverbQuality::kHigh) return {1.1, 24, 32};
  return {1.35, 8, 20};
}

double spacingOfGrade(const ReverbDetail& detail, int grade) {
  return detail.spacing * std::sqrt(static_cast<double>(1 << grade));
}

double densityOfGrade(const ReverbDetail& detail, int grade) {
  // It falls more slowly than patches grow, as a hall has small openings too. The last grade is open ground.
  const std::array<double, kGradeCount> kShares{1, 0.7, 0.45, 0.25, 0.07};
  const double closer = grade < kGradeCount ? 1 : 3;
  return closer * kShares[grade % kGradeCount] * detail.originsEach / (detail.spacing * detail.spacing);
}

}  // namespace earshot
