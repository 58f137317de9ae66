// The GAIN and GRID chunks. See docs/format/panning-chunks.md.
#pragma once

#include "formats/container.h"
#include "formats/layout.h"

namespace earshot {

/// Virtual sources along an axis of the room cube, and along z when only its upper half has loudspeakers.
constexpr int kAxisPoints = 40;
constexpr int kHalfAxisPoints = 20;
constexpr int kMaxGridPoints = 100;

/// A loudspeaker's point gain along one axis, at each virtual source. A half axis leaves the rest at 0.
using GainCurve = std::array<float, kAxisPoints>;

/// The virtual sources of the separable panner: a loudspeaker's gain is the product of three curves.
struct GainTable {
  explicit GainTable(Memory* memory = heapMemory()) : curves(memory) {}

  bool halfHeight = false;  ///< Whether z runs from 0, not -1.
  Vector<GainCurve> curves;
  std::array<std::array<uint8_t, 3>, kMaxChannels> curveOf{};  ///< By channel and axis, if it is panned.
};

/// A layout with the loudspeakers of one zone left out. The whole layout has no zone name.
struct BakedLayout {
  explicit BakedLayout(Memory* memory = heapMemory()) : layout(memory), zone(memory), table(memory) {}

  Layout layout;
  String zone;
  ChannelMask excluded = 0;
  GainTable table;
};

/// Any point panner's gains at each virtual source of a grid over the room cube.
struct GainGrid {
  explicit GainGrid(Memory* memory = heapMemory()) : gains(memory) {}

  Int3 points;
  bool halfHeight = false;
  Vector<float> gains;  ///< By channel, then z, y and x.

  size_t pointCount() const { return static_cast<size_t>(points.x) * points.y * points.z; }
};

/// A layout's two chunks share their key: the layout's index, then 0 or the zone's index + 1.
Chunk encodeBakedLayout(const BakedLayout& baked, int layoutIndex, int zoneKey);
[[gnu::cold]] BakedLayout decodeBakedLayout(ByteSpan payload, Memory* memory);

/// Keeps 8 bits of each gain.
Chunk encodeGainGrid(const GainGrid& grid, int layoutIndex, int zoneKey);
GainGrid decodeGainGrid(ByteSpan payload, size_t channels, Memory* memory);

}  // namespace earshot
