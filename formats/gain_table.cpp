#include "formats/gain_table.h"

namespace earshot {
namespace {

constexpr float kGridGainSteps = 255;

void writeGainCurve(ByteWriter& out, const GainCurve& curve) {
  size_t first = 0, end = curve.size();
  while (first < end && curve[first] == 0) ++first;
  while (first < end && curve[end - 1] == 0) --end;
  out.varint(first);
  out.varint(end - first);
  for (size_t i = first; i < end; ++i) out.f32(curve[i]);
}

GainCurve readGainCurve(ByteReader& in) {
  GainCurve curve{};
  const uint32_t first = in.bounded(kAxisPoints);
  for (float& gain : std::span(curve).subspan(first, in.bounded(kAxisPoints - first))) {
    gain = in.f32();
    in.require(gain >= 0 && gain <= 1, "a gain is out of range");
  }
  return curve;
}

}  // namespace

Chunk encodeBakedLayout(const BakedLayout& baked, int layoutIndex, int zoneKey) {
  Chunk chunk{{kGainTableChunk, {layoutIndex, zoneKey}}};
  ByteWriter out(chunk.payload);
  writeLayout(out, baked.layout);
  out.text(baked.zone);
  out.u64(baked.excluded);
  out.u8(baked.table.halfHeight);
  out.varint(baked.table.curves.size());
  for (const GainCurve& curve : baked.table.curves) writeGainCurve(out, curve);
  const ChannelMask panned = baked.layout.panned(baked.excluded);
  for (size_t channel = 0; channel < kMaxChannels; ++channel) {
    if (holdsChannel(panned, channel)) out.bytes(baked.table.curveOf[channel]);
  }
  return chunk;
}

BakedLayout decodeBakedLayout(ByteSpan payload, Memory* memory) {
  ByteReader in(payload, "a GAIN chunk");
  BakedLayout baked(memory);
  baked.layout = readLayout(in, memory);
  baked.zone = in.text();
  baked.excluded = in.u64();
  const ChannelMask panned = baked.layout.panned(baked.excluded);
  in.require(panned != 0, "every loudspeaker is excluded");
  baked.table.halfHeight = in.bounded(1) != 0;
  baked.table.curves.resize(in.bounded(3 * kMaxChannels));
  for (GainCurve& curve : baked.table.curves) curve = readGainCurve(in);
  for (size_t channel = 0; channel < kMaxChannels; ++channel) {
    if (!holdsChannel(panned, channel)) continue;
    for (uint8_t& curve : baked.table.curveOf[channel]) {
      curve = in.u8();
      in.require(curve < baked.table.curves.size(), "a loudspeaker's curve is missing");
    }
  }
  return baked;
}

Chunk encodeGainGrid(const GainGrid& grid, int layoutIndex, int zoneKey) {
  Chunk chunk{{kGainGridChunk, {layoutIndex, zoneKey}}};
  ByteWriter out(chunk.payload);
  for (int axis = 0; axis < 3; ++axis) out.varint(grid.points[axis]);
  out.u8(grid.halfHeight);
  const auto coded = [&](size_t i) {
    return static_cast<uint8_t>(std::lrint(grid.gains[i] * kGridGainSteps));
  };
  for (size_t i = 0; i < grid.gains.size();) {
    const uint8_t value = coded(i++);
    out.u8(value);
    if (value != 0) continue;
    const size_t start = i;
    while (i < grid.gains.size() && coded(i) == 0) ++i;
    out.varint(i - start);
  }
  return chunk;
}

GainGrid decodeGainGrid(ByteSpan payload, size_t channels, Memory* memory) {
  ByteReader in(payload, "a GRID chunk");
  GainGrid grid(memory);
  for (int axis = 0; axis < 3; ++axis) {
    grid.points[axis] = static_cast<int32_t>(in.bounded(kMaxGridPoints));
    in.require(grid.points[axis] >= 2, "an axis has too few points");
  }
  grid.halfHeight = in.bounded(1) != 0;
  // Some loudspeaker plays each virtual source, so a short chunk cannot claim a large grid.
  in.require(grid.pointCount() <= in.remaining(), "it ends early");
  grid.gains.resize(grid.pointCount() * channels);
  for (size_t i = 0; i < grid.gains.size();) {
    const uint8_t value = in.u8();
    grid.gains[i++] = value / kGridGainSteps;
    if (value == 0) i += in.bounded(static_cast<uint32_t>(grid.gains.size() - i));
  }
  return grid;
}

}  // namespace earshot
