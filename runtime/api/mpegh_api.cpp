#include "earshot/mpegh.h"
#include "formats/mpegh_distance_frame.h"
#include "runtime/core/boundary.h"

using namespace earshot;

EarshotResult earshot_mpegh_read_displacement(const uint8_t* bytes, size_t size, size_t bit_offset,
                                              EarshotMpeghForm form, EarshotVec3* displacement) {
  if (!bytes || !displacement) return EARSHOT_INVALID_ARGUMENT;
  const std::optional<uint32_t> bits = mpegh::readBits({bytes, size}, bit_offset, mpegh::kDisplacementBits);
  if (!bits) return EARSHOT_DAMAGED_DATA;
  const mpegh::Displacement polar = mpegh::decodeDisplacement(*bits);
  *displacement = form == EARSHOT_MPEGH_CARTESIAN
                      ? toC(mpegh::decodeCartesianDisplacement(*bits))
                      : earshot_from_spherical({polar.azimuth, polar.elevation, polar.radius});
  return EARSHOT_OK;
}

EarshotResult earshot_mpegh_write_displacement(uint8_t* bytes, size_t size, size_t bit_offset,
                                               EarshotMpeghForm form, EarshotVec3 displacement) {
  if (!bytes || !isFinite(fromC(displacement))) return EARSHOT_INVALID_ARGUMENT;
  const EarshotSpherical polar = earshot_to_spherical(displacement);
  const uint32_t bits = form == EARSHOT_MPEGH_CARTESIAN
                            ? mpegh::encodeCartesianDisplacement(fromC(displacement))
                            : mpegh::encodeDisplacement({polar.azimuth, polar.elevation, polar.radius});
  return mpegh::writeBits({bytes, size}, bit_offset, mpegh::kDisplacementBits, bits)
             ? EARSHOT_OK
             : EARSHOT_INVALID_ARGUMENT;
}

EarshotResult earshot_mpegh_read_distance_frame(const uint8_t* bytes, size_t size, size_t* bit_offset,
                                                double* radii, uint32_t count) {
  if (!bytes || !bit_offset || !radii || count == 0) return EARSHOT_INVALID_ARGUMENT;
  if (mpegh::readBits({bytes, size}, *bit_offset, 1) == 0U) return EARSHOT_NOT_FOUND;
  const size_t bits = mpegh::readDistanceFrame({bytes, size}, *bit_offset, {radii, count});
  *bit_offset += bits;
  return bits > 0 ? EARSHOT_OK : EARSHOT_DAMAGED_DATA;
}

EarshotResult earshot_mpegh_write_distance_frame(uint8_t* bytes, size_t size, size_t* bit_offset,
                                                 const double* radii, uint32_t count) {
  if (!bytes || !bit_offset || !radii || count == 0) return EARSHOT_INVALID_ARGUMENT;
  const size_t bits = mpegh::writeDistanceFrame({bytes, size}, *bit_offset, {radii, count});
  *bit_offset += bits;
  return bits > 0 ? EARSHOT_OK : EARSHOT_INVALID_ARGUMENT;
}

EarshotResult earshot_mpegh_read_distances(const uint8_t* bytes, size_t size, size_t* bit_offset,
                                           double* radii, uint32_t count) {
  if (!bytes || !bit_offset || (!radii && count > 0)) return EARSHOT_INVALID_ARGUMENT;
  const size_t bits = mpegh::readProductionDistances({bytes, size}, *bit_offset, {radii, count});
  *bit_offset += bits;
  return bits > 0 ? EARSHOT_OK : EARSHOT_DAMAGED_DATA;
}

EarshotResult earshot_mpegh_write_distances(uint8_t* bytes, size_t size, size_t* bit_offset,
                                            const double* radii, uint32_t count) {
  if (!bytes || !bit_offset || (!radii && count > 0)) return EARSHOT_INVALID_ARGUMENT;
  const size_t bits = mpegh::writeProductionDistances({bytes, size}, *bit_offset, {radii, count});
  *bit_offset += bits;
  return bits > 0 ? EARSHOT_OK : EARSHOT_INVALID_ARGUMENT;
}

double earshot_mpegh_decode(EarshotMpeghField field, int32_t coded) {
  return mpegh::decodeObjectField(static_cast<mpegh::ObjectField>(field), coded);
}

int32_t earshot_mpegh_encode(EarshotMpeghField field, double value) {
  return mpegh::encodeObjectField(static_cast<mpegh::ObjectField>(field), value);
}
