#pragma once

#include <functional>
#include <string>

#include "formats/memory.h"

namespace earshot {

/// Decibels at a distance in metres.
using LevelCurve = std::function<double(double distance)>;

struct CurvePlot {
  std::string title, modelName, levelName;
  LevelCurve model, integral, point;
  double nearest = 0.1, farthest = 100;
  std::vector<double> marks;  ///< Distances to put a dot at.
};

/// A PNG of the three curves against the logarithm of distance.
Bytes plotCurves(const CurvePlot& plot);

}  // namespace earshot
