#include "formats/reverb_square.h"

#include <bit>
#include <cassert>

#include "formats/byte_stream.h"

namespace earshot {
namespace {

constexpr double kRootTwo = 1.4142135623730951, kFourthRootTwo = 1.189207115002721,
                 kEighthRootTwo = 1.0905077326652577;

template <size_t kCount>
constexpr std::array<float, kCount> geometricSeries(double first, double factor) {
  std::array<float, kCount> series{};
  for (float& term : series) {
    term = static_cast<float>(first);
    first *= factor;
  }
  return series;
}

constexpr auto kAreaOfCode = geometricSeries<kAreaCodes - 1>(1.0 / (1 << 14), kRootTwo);
constexpr auto kLengthOfCode = geometricSeries<kLengthCodes>(0.125, kFourthRootTwo);

/// The place of the last term that is at most `value`, or 0.
int placeInSeries(std::span<const float> series, double value) {
  const auto above = std::upper_bound(series.begin() + 1, series.end(), value);
  return static_cast<int>(above - series.begin()) - 1;
}

}  // namespace

float areaOfCode(int code) { return code == 0 ? 0 : kAreaOfCode[code - 1]; }
int codeOfArea(double area) { return area > 0 ? 1 + placeInSeries(kAreaOfCode, area * kFourthRootTwo) : 0; }
float lengthOfCode(int code) { return kLengthOfCode[code]; }
int codeOfLength(double length) { return placeInSeries(kLengthOfCode, length * kEighthRootTwo); }

int patchOfFacing(uint8_t facings, int facing) {
  assert(facings != 0);
  // Itself, then those at right angles, walls before floors, and last the one that it has its back to.
  constexpr std::array<std::array<uint8_t, kFacingCount>, kFacingCount> kAlike{{{0, 2, 3, 5, 4, 1},
                                                                                {1, 3, 2, 5, 4, 0},
                                                                                {2, 1, 0, 5, 4, 3},
                                                                                {3, 0, 1, 5, 4, 2},
                                                                                {4, 0, 2, 1, 3, 5},
                                                                                {5, 1, 3, 0, 2, 4}}};
  for (const uint8_t alike : kAlike[facing]) {
    if ((facings >> alike) & 1) return std::popcount(facings & ((1U << alike) - 1));
  }
  return 0;
}

SurfaceShares sharesOf(const Material& material, const Bands& absorption, float threshold) {
  SurfaceShares shares{};
  const bool isWall = material.occlusion > threshold;
  for (int band = 0; band < kBandCount; ++band) {
    const float through = std::max(material.transmission[band], isWall ? 0 : 1 - material.occlusion);
    // No surface makes energy. A wall keeps to its absorption, and a curtain to what it lets by.
    shares.passed[band] = isWall ? std::min(through * through, absorption[band]) : through * through;
    shares.reflected[band] = 1 - std::max(absorption[band], shares.passed[band]);
  }
  return shares;
}

Bytes encodeReverbInfo(const ReverbInfo& info) {
  Bytes payload;
  ByteWriter out(payload);
  out.varint(info.squareShift);
  for (const Bands& absorption : info.absorption) {
    for (const float share : absorption) out.f32(share);
  }
  return payload;
}

ReverbInfo decodeReverbInfo(ByteSpan payload, const LevelInfo& level, Memory* memory) {
  ByteReader in(payload, "the RVRB chunk");
  ReverbInfo info(memory);
  info.squareShift = static_cast<int>(in.bounded(6));
  info.absorption.resize(level.materials.size());
  for (Bands& absorption : info.absorption) {
    for (float& share : absorption) {
      share = in.f32();
      in.require(share >= 0 && share <= 1, "an absorption is outside 0 to 1");
    }
  }
  return info;
}

}  // namespace earshot
