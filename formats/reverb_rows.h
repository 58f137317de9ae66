#pragma once

#include "formats/reverb_square.h"

namespace earshot {

/// A square of reverb as the runtime keeps it: each patch has all of its links in a row.
struct ReverbRows {
  explicit ReverbRows(Memory* memory)
      : anchors(memory), zones(memory), patches(memory), bundles(memory), links(memory) {}

  struct Anchor {
    Int3 at;
    uint16_t zone = 0;
    uint8_t firstPatch = 0;  ///< Within the zone.
    uint8_t facings = 0;
  };
  struct Zone {
    uint32_t firstPatch = 0, patchCount = 0, firstBundle = 0, bundleCount = 0;
    float area = 0;
    float leaving =
        0;  ///< The area by which it loses energy in its liveliest band: absorption, sky and links.
  };
  struct Patch {
    Bands reflected{};
    Bands passing{};  ///< The area of its links through walls, times what they let by.
    float area = 0;   ///< Of its links and its sky together, those through walls aside.
    float sky = 0;
    uint32_t firstLink = 0, linkCount = 0;
    Int3 anchor;
  };
  struct Bundle {
    int8_t x = 0, y = 0;
    uint16_t zone = 0;
    Passage passage;
    float area = 0;
  };
  struct Link {
    uint16_t bundle = 0;  ///< Within the zone.
    uint8_t to = 0, area = 0, length = 0;
  };

  Vector<Anchor> anchors;  ///< Rising.
  Vector<Zone> zones;
  Vector<Patch> patches;
  Vector<Bundle> bundles;
  Vector<Link> links;
};

/// Throws FormatError. Zones and patches of other squares, and movers, are left for the user to check.
ReverbRows decodeReverbRows(const ChunkId& id, ByteSpan payload, const LevelInfo& level, Memory* memory);

}  // namespace earshot
