#include "formats/hrtf.h"

#include <algorithm>
#include <cmath>

#include "formats/byte_stream.h"

namespace earshot {
namespace {

constexpr float kEarDelayStep = kLongestEarDelay / 255;

/// What one step of a response's weights is worth.
float earWeightStep(int code) { return std::exp2(static_cast<float>(code - 192) / 16) / 128; }

}  // namespace

Chunk encodeHrtf(const Hrtf& hrtf) {
  Chunk chunk{{kHrtfChunk}};
  ByteWriter out(chunk.payload);
  out.text(hrtf.credit);
  out.f32(hrtf.radius);
  for (const int count : {hrtf.azimuths, hrtf.elevations, hrtf.taps, hrtf.filterCount()}) out.varint(count);
  for (const float tap : hrtf.filters) out.f32(tap);
  for (size_t response = 0; response < hrtf.responseCount(); ++response) {
    const auto weights = std::span(hrtf.weights).subspan(response * hrtf.filterCount(), hrtf.filterCount());
    float largest = 0;
    for (const float weight : weights) largest = std::max(largest, std::abs(weight));
    int code = 0;
    while (code < 255 && earWeightStep(code) * 127 < largest) ++code;
    out.u8(static_cast<uint8_t>(std::clamp(std::lround(hrtf.delays[response] / kEarDelayStep), 0L, 255L)));
    out.u8(static_cast<uint8_t>(code));
    for (const float weight : weights) {
      out.u8(static_cast<uint8_t>(std::clamp(std::lround(weight / earWeightStep(code)), -127L, 127L)));
    }
  }
  return chunk;
}

Hrtf decodeHrtf(ByteSpan payload, Memory* memory) {
  ByteReader in(payload, "the HRTF chunk");
  Hrtf hrtf(memory);
  hrtf.credit = in.text();
  hrtf.radius = in.f32();
  hrtf.azimuths = static_cast<int>(in.bounded(360));
  hrtf.elevations = static_cast<int>(in.bounded(181));
  hrtf.taps = static_cast<int>(in.bounded(kMaxHrtfTaps));
  const size_t filters = in.bounded(kMaxHrtfFilters);
  in.require(hrtf.azimuths >= 1 && hrtf.elevations >= 2 && hrtf.taps >= 1 && filters >= 1, "it is empty");
  in.require(hrtf.radius >= 0.2F && hrtf.radius <= 100, "its radius is out of range");
  hrtf.filters.resize(filters * hrtf.taps);
  for (float& tap : hrtf.filters) {
    tap = in.f32();
    in.require(std::abs(tap) <= 1000, "a tap is out of range");
  }
  in.require(hrtf.responseCount() * (filters + 2) <= in.remaining(), "it ends early");
  hrtf.delays.reserve(hrtf.responseCount());
  hrtf.weights.reserve(hrtf.responseCount() * filters);
  for (size_t response = 0; response < hrtf.responseCount(); ++response) {
    hrtf.delays.push_back(in.u8() * kEarDelayStep);
    const float step = earWeightStep(in.u8());
    for (const uint8_t weight : in.bytes(filters)) hrtf.weights.push_back(static_cast<int8_t>(weight) * step);
  }
  return hrtf;
}

}  // namespace earshot
