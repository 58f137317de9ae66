#include "baker/audio/tables/layout_tables.h"

#include "runtime/sound/panning/panner.h"
#include "runtime/sound/panning/zones.h"

namespace earshot {

std::vector<Chunk> bakeLayoutTables(const Layout& layout, int index, std::span<const NamedZone> zones) {
  std::vector<Chunk> chunks;
  for (int key = 0; key <= std::ssize(zones); ++key) {
    const NamedZone zone = key == 0 ? NamedZone{} : zones[key - 1];
    PanningTables tables = buildPanningTables(layout, excludedByZones(layout, zone.parts), heapMemory());
    tables.baked.zone = zone.name;
    chunks.push_back(encodeBakedLayout(tables.baked, index, key));
    chunks.push_back(encodeGainGrid(tables.vbapGrid, index, key));
  }
  return chunks;
}

}  // namespace earshot
