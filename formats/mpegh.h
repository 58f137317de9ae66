// Fields of MPEG-H 3D Audio (ISO/IEC 23008-3) that move a scene or place its objects.
#pragma once

#include <optional>

#include "formats/memory.h"
#include "formats/vec.h"

namespace earshot::mpegh {

constexpr size_t kDisplacementBits = 18;

bool holdsBits(size_t bytes, size_t offset, size_t count);
/// `count` unsigned bits, most significant first, from bit `offset`. Nothing if they are not all there.
std::optional<uint32_t> readBits(ByteSpan bytes, size_t offset, size_t count);
/// Leaves the bits on either side alone. False, and nothing is written, if they do not fit.
bool writeBits(std::span<uint8_t> bytes, size_t offset, size_t count, uint32_t value);

/// Degrees and metres.
struct Displacement {
  double azimuth = 0, elevation = 0, radius = 0;
};

/// sd_azimuth, sd_elevation and sd_radius. Encoding takes the nearest value that the fields can hold.
Displacement decodeDisplacement(uint32_t bits);
uint32_t encodeDisplacement(Displacement displacement);

/// sd_x, sd_y and sd_z. No scale for them is known to us: (v - 32)/64 m is our choice.
Vec3 decodeCartesianDisplacement(uint32_t bits);
uint32_t encodeCartesianDisplacement(Vec3 displacement);

/// The values are those of EarshotMpeghField.
enum class ObjectField {
  kAzimuth,
  kElevation,
  kRadius,
  kGain,
  kSpreadWidth,
  kSpreadHeight,
  kSpreadDepth,
  kPriority
};

double decodeObjectField(ObjectField field, int32_t coded);
/// The code whose value is nearest.
int32_t encodeObjectField(ObjectField field, double value);

/// The patent's form, which no decoder reads: the flag, then 8 bits of centimetres for each object. Without
/// the flag, `metres` is left alone. Both return the number of bits, or 0 if the bytes end first; nothing is
/// then changed.
size_t readProductionDistances(ByteSpan bytes, size_t offset, std::span<double> metres);
/// With no distances it writes the flag alone, as 0.
size_t writeProductionDistances(std::span<uint8_t> bytes, size_t offset, std::span<const double> metres);

}  // namespace earshot::mpegh
