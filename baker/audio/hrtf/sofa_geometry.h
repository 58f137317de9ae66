// Where a SOFA file's sources lie round its listener (AES69). libmysofa's own check takes only a listener at
// rest with ears exactly on an axis, which many published sets are not.
#pragma once

#include <optional>
#include <vector>

#include "formats/vec.h"

struct MYSOFA_HRTF;

namespace earshot {

/// For each measurement, the source in the listener's frame: x right, y ahead, z up. Nothing if a position's
/// array has a size that AES69 does not allow.
std::optional<std::vector<Vec3>> sofaSourcesFromTheHead(const MYSOFA_HRTF& sofa);

/// Whether the file puts its first receiver to the left of its second.
bool isFirstReceiverOnTheLeft(const MYSOFA_HRTF& sofa);

}  // namespace earshot
