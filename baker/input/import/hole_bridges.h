#pragma once

#include "baker/input/import/ear_clipper.h"

namespace earshot {

/// Joins a face's holes to its outline by doubled edges, so that it has one outline. The first ring is the
/// outline; each lists three or more of the finite `points`, in either winding.
std::vector<uint32_t> bridgeHoles(std::vector<std::vector<uint32_t>> rings,
                                  const std::vector<FlatPoint>& points);

}  // namespace earshot
