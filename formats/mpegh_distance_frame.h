// The production distances of one group of objects, as MPEG-H 3D Audio's prodMetadataFrame() carries them.
#pragma once

#include "formats/mpegh.h"

namespace earshot::mpegh {

/// 0 is 0 m. From 1 on, it rises from 1 cm by 3.3% a step, to 177 km.
double decodeProductionDistance(uint32_t code);
/// The nearest step on that scale.
uint32_t encodeProductionDistance(double metres);

/// has_intracoded_data, which must be 1; for several objects fixed_distance and, if that is 0,
/// common_distance; then 9 bits for all the objects or for each. Both return the number of bits, or 0 if the
/// bytes end first; nothing is then changed. There is at least one object.
size_t readDistanceFrame(ByteSpan bytes, size_t offset, std::span<double> metres);
size_t writeDistanceFrame(std::span<uint8_t> bytes, size_t offset, std::span<const double> metres);

}  // namespace earshot::mpegh
