#include "formats/mpegh_distance_frame.h"

#include <cassert>

namespace earshot::mpegh {
namespace {

constexpr size_t kDistanceBits = 9;
constexpr uint32_t kFarthestCode = (1U << kDistanceBits) - 1;
constexpr double kNearestDistance = 0.01, kOctavesPerStep = 0.0472188798661443;

}  // namespace

double decodeProductionDistance(uint32_t code) {
  return code == 0 ? 0 : kNearestDistance * std::exp2(kOctavesPerStep * (code - 1));
}

uint32_t encodeProductionDistance(double metres) {
  if (!(metres >= kNearestDistance / 2)) return 0;
  const double code = 1 + std::log2(metres / kNearestDistance) / kOctavesPerStep;
  return static_cast<uint32_t>(std::lround(std::clamp<double>(code, 1, kFarthestCode)));
}

size_t readDistanceFrame(ByteSpan bytes, size_t offset, std::span<double> metres) {
  assert(!metres.empty());
  if (!holdsBits(bytes.size(), offset, 1 + kDistanceBits)) return 0;
  size_t flags = 1;
  bool isShared = metres.size() == 1;
  if (!isShared) isShared = readBits(bytes, offset + flags++, 1) == 1U;  // fixed_distance
  if (!isShared) isShared = readBits(bytes, offset + flags++, 1) == 1U;  // common_distance
  const size_t bits = flags + kDistanceBits * (isShared ? 1 : metres.size());
  if (!holdsBits(bytes.size(), offset, bits)) return 0;
  for (size_t i = 0; i < metres.size(); ++i) {
    const size_t field = offset + flags + (isShared ? 0 : kDistanceBits * i);
    metres[i] = decodeProductionDistance(readBits(bytes, field, kDistanceBits).value_or(0));
  }
  return bits;
}

size_t writeDistanceFrame(std::span<uint8_t> bytes, size_t offset, std::span<const double> metres) {
  assert(!metres.empty());
  const uint32_t first = encodeProductionDistance(metres[0]);
  const bool isCommon = std::all_of(metres.begin(), metres.end(),
                                    [&](double each) { return encodeProductionDistance(each) == first; });
  const size_t flags = metres.size() == 1 ? 1 : 3, fields = isCommon ? 1 : metres.size();
  const size_t bits = flags + kDistanceBits * fields;
  if (!holdsBits(bytes.size(), offset, bits)) return 0;
  writeBits(bytes, offset, 1, 1);
  if (metres.size() > 1) {
    // fixed_distance would also promise that later frames change nothing.
    writeBits(bytes, offset + 1, 1, 0);
    writeBits(bytes, offset + 2, 1, isCommon);
  }
  for (size_t i = 0; i < fields; ++i)
    writeBits(bytes, offset + flags + kDistanceBits * i, kDistanceBits, encodeProductionDistance(metres[i]));
  return bits;
}

}  // namespace earshot::mpegh
