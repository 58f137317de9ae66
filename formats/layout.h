#pragma once

#include <string_view>

#include "formats/byte_stream.h"
#include "formats/vec.h"

namespace earshot {

constexpr size_t kMaxChannels = 64;

/// Bit i stands for a layout's channel i.
using ChannelMask = uint64_t;

constexpr bool holdsChannel(ChannelMask mask, size_t channel) { return (mask >> channel) & 1; }

struct Loudspeaker {
  String label;
  double azimuth = 0;    ///< Degrees from -180 to 180, positive to the left.
  double elevation = 0;  ///< Degrees from -90 to 90, positive upward.
  double distance = 0;   ///< Metres; 0 if unknown.
  Vec3 position;         ///< In the room cube, -1 to 1: x right, y front, z up.
  bool lfe = false;
};

struct Layout {
  explicit Layout(Memory* memory = heapMemory()) : name(memory), alias(memory), speakers(memory) {}

  String name;                   ///< Such as "4+7+0".
  String alias;                  ///< Such as "7.1.4"; may be empty.
  Vector<Loudspeaker> speakers;  ///< In channel order.

  /// By name or alias, in any letter case.
  bool isCalled(std::string_view wanted) const;
  /// The channels that take part in panning: all but the LFE and the `excluded`.
  ChannelMask panned(ChannelMask excluded = 0) const;
};

/// Compares ASCII letters without regard to case.
bool sameName(std::string_view a, std::string_view b);

void writeLayout(ByteWriter& out, const Layout& layout);
Layout readLayout(ByteReader& in, Memory* memory);

}  // namespace earshot
