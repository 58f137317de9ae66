// Finds the gaps through which rooms join the outside. docs/baking/leaks.md explains the method.
#pragma once

#include <optional>
#include <vector>

#include "runtime/level/voxels/level_view.h"

namespace earshot {

struct LeakQuestion {
  std::optional<Vec3> inside;   ///< A point in the room. Unset: every room that has no proper opening.
  std::optional<Vec3> outside;  ///< Unset: the air beyond the level.
  double largestGap = 0.5;      ///< Square metres. Without `inside`, anything larger is a proper opening.
};

struct Gap {
  Vec3 centre, size;  ///< Metres, of the air in it.
  double area = 0;    ///< Square metres.
};

enum class LeakVerdict {
  kSealed,
  kLeaks,
  kOpen,  ///< No neck lies between the point and the outside: there is no roof, say.
};

struct LeakReport {
  LeakVerdict verdict = LeakVerdict::kSealed;
  /// The gaps of least area that, all plugged, would seal the room. The largest comes first.
  std::vector<Gap> gaps;
  /// If the level is too large to examine whole: all beyond this many metres from `inside` counted as
  /// outside.
  std::optional<double> range;
  /// Without `inside`: the rooms that were examined, and those that were skipped for a proper opening. Air
  /// with no roof is no room.
  size_t closedRooms = 0, openRooms = 0;
};

/// Throws UserError if a point lies in a solid, or if a level too large to examine whole has no `inside`.
LeakReport findLeaks(const LevelView& view, const LeakQuestion& question);

}  // namespace earshot
