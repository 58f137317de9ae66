#pragma once

#include "earshot/directivity.h"
#include "formats/level_info.h"

namespace earshot {

/// Null if it can be used.
const char* faultOf(const EarshotDirectivity& directivity);

/// False if there is no pattern of that name.
bool setPattern(const char* name, EarshotDirectivity& directivity);

/// The amplitude at an angle from straight ahead, in degrees.
Bands gainOffAxis(const EarshotDirectivity& directivity, float degrees);

/// The mean of the squared gain over all directions.
Bands powerSent(const EarshotDirectivity& directivity);

/// A source's directivity, and the way that it faces.
struct Facing {
  EarshotDirectivity directivity{};
  Vec3 forward;  ///< Of length 1, or 0 while it faces no way.
  bool hasDirectivity = false;

  bool isSet() const { return hasDirectivity && forward != Vec3{}; }
  /// `departure` has length 1.
  Bands gainToward(Vec3 departure) const;
};

}  // namespace earshot
