#pragma once

#include <cmath>

namespace earshot {

/// Rounded, with no "-0".
inline double toPlaces(double value, int places) {
  const double scale = std::pow(10, places);
  return std::abs(value) < 1e9 ? std::round(value * scale) / scale + 0.0 : value;
}

}  // namespace earshot
