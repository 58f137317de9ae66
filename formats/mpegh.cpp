#include "formats/mpegh.h"

#include <array>

namespace earshot::mpegh {
namespace {

/// NaN gives `least`.
int32_t nearestCode(double value, int32_t least, int32_t most) {
  return value > least ? static_cast<int32_t>(std::lround(std::min<double>(value, most))) : least;
}

/// The codes that span each field's range.
constexpr std::array<std::array<int32_t, 2>, 8> kObjectCodes{
    {{-120, 120}, {-30, 30}, {0, 15}, {-64, 63}, {0, 120}, {0, 30}, {0, 15}, {0, 7}}};

}  // namespace

bool holdsBits(size_t bytes, size_t offset, size_t count) {
  return offset <= 8 * bytes && count <= 8 * bytes - offset;
}

std::optional<uint32_t> readBits(ByteSpan bytes, size_t offset, size_t count) {
  if (!holdsBits(bytes.size(), offset, count)) return std::nullopt;
  uint32_t value = 0;
  for (size_t bit = offset; bit < offset + count; ++bit)
    value = value << 1 | (bytes[bit / 8] >> (7 - bit % 8) & 1);
  return value;
}

bool writeBits(std::span<uint8_t> bytes, size_t offset, size_t count, uint32_t value) {
  if (!holdsBits(bytes.size(), offset, count)) return false;
  for (size_t bit = offset + count; bit-- > offset; value >>= 1) {
    const unsigned mask = 0x80U >> bit % 8;
    bytes[bit / 8] = static_cast<uint8_t>(value & 1 ? bytes[bit / 8] | mask : bytes[bit / 8] & ~mask);
  }
  return true;
}

Displacement decodeDisplacement(uint32_t bits) {
  return {std::clamp(((bits >> 10 & 255) - 128.0) * 1.5, -180.0, 180.0),
          std::clamp(((bits >> 4 & 63) - 32.0) * 3, -90.0, 90.0), ((bits & 15) + 1) / 16.0};
}

uint32_t encodeDisplacement(Displacement displacement) {
  return (nearestCode(std::remainder(displacement.azimuth, 360.0) / 1.5, -120, 120) + 128) << 10 |
         (nearestCode(displacement.elevation / 3, -30, 30) + 32) << 4 |
         nearestCode(displacement.radius * 16 - 1, 0, 15);
}

Vec3 decodeCartesianDisplacement(uint32_t bits) {
  Vec3 displacement;
  for (int axis = 0; axis < 3; ++axis) displacement[axis] = ((bits >> (12 - 6 * axis) & 63) - 32.0) / 64;
  return displacement;
}

uint32_t encodeCartesianDisplacement(Vec3 displacement) {
  uint32_t bits = 0;
  for (int axis = 0; axis < 3; ++axis)
    bits = bits << 6 | (nearestCode(displacement[axis] * 64, -32, 31) + 32);
  return bits;
}

double decodeObjectField(ObjectField field, int32_t coded) {
  const double v = coded;
  switch (field) {
    case ObjectField::kAzimuth:
      return std::clamp(1.5 * v, -180.0, 180.0);
    case ObjectField::kElevation:
      return std::clamp(3 * v, -90.0, 90.0);
    case ObjectField::kRadius:
      return std::clamp(std::exp2(v / 3) / 2, 0.5, 16.0);
    case ObjectField::kGain:
      return std::clamp(std::pow(10.0, (v - 32) / 40), 0.004, 5.957);
    case ObjectField::kSpreadWidth:
      return std::clamp(1.5 * v, 0.0, 180.0);
    case ObjectField::kSpreadHeight:
      return std::clamp(3 * v, 0.0, 90.0);
    case ObjectField::kSpreadDepth:
      return std::clamp(std::exp2(v / 3) / 2 - 0.5, 0.0, 15.5);
    case ObjectField::kPriority:
      break;
  }
  return std::clamp(v, 0.0, 7.0);
}

int32_t encodeObjectField(ObjectField field, double value) {
  const std::array<int32_t, 2> codes = kObjectCodes[static_cast<size_t>(field) % kObjectCodes.size()];
  int32_t code = codes[0];
  while (code < codes[1] && 2 * value > decodeObjectField(field, code) + decodeObjectField(field, code + 1))
    ++code;
  return code;
}

size_t readProductionDistances(ByteSpan bytes, size_t offset, std::span<double> metres) {
  const std::optional<uint32_t> flag = readBits(bytes, offset, 1);
  const size_t bits = flag == 1U ? 1 + 8 * metres.size() : 1;
  if (!holdsBits(bytes.size(), offset, bits)) return 0;
  for (size_t i = 0; i < bits / 8; ++i)
    metres[i] = readBits(bytes, offset + 1 + 8 * i, 8).value_or(0) / 100.0;
  return bits;
}

size_t writeProductionDistances(std::span<uint8_t> bytes, size_t offset, std::span<const double> metres) {
  const size_t bits = 1 + 8 * metres.size();
  if (!holdsBits(bytes.size(), offset, bits)) return 0;
  writeBits(bytes, offset, 1, !metres.empty());
  for (size_t i = 0; i < metres.size(); ++i)
    writeBits(bytes, offset + 1 + 8 * i, 8, nearestCode(metres[i] * 100, 0, 255));
  return bits;
}

}  // namespace earshot::mpegh
