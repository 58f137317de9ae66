#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace earshot {

/// The value that `share` of them stay under, or NaN if there are none.
inline double percentileOf(std::vector<double> values, double share) {
  if (values.empty()) return NAN;
  std::ranges::sort(values);
  return values[std::min(values.size() - 1, static_cast<size_t>(share * static_cast<double>(values.size())))];
}

}  // namespace earshot
