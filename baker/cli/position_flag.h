#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baker/base/support/user_error.h"
#include "formats/vec.h"

namespace earshot {

/// Metres from the origin, on any axis. It keeps the voxels of every size within their numbers' range,
/// and lies beyond every level that can be baked.
constexpr double kFarthestPosition = 1e7;

/// The position that a flag gave as X,Y,Z, if it was given.
inline std::optional<Vec3> positionOfFlag(const std::string& flag, const std::vector<double>& numbers) {
  if (numbers.empty()) return std::nullopt;
  if (numbers.size() != 3) throw UsageError(flag + " takes three numbers, as in " + flag + " 2,3.5,1.6");
  if (std::ranges::any_of(numbers, [](double number) { return std::abs(number) > kFarthestPosition; })) {
    throw UsageError(flag + " lies more than 10,000 km from the origin");
  }
  return Vec3{numbers[0], numbers[1], numbers[2]};
}

}  // namespace earshot
