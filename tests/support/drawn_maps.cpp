#include "tests/support/drawn_maps.h"

#include <map>

#include "formats/map_codec.h"

namespace earshot {

DrawnMaps& DrawnMaps::close(Int2 low, Int2 high, int storey) {
  for (int y = low.y; y <= high.y; ++y) {
    for (int x = low.x; x <= high.x; ++x) closed_.insert({x, y, storey});
  }
  return *this;
}

DrawnMaps& DrawnMaps::open(Int2 cell, int storey) {
  closed_.erase({cell.x, cell.y, storey});
  return *this;
}

LevelInfo DrawnMaps::level() const {
  LevelInfo info;
  info.sizeShifts = {2, 1, 0};
  for (const Int3 cell : closed_) {
    info.low = lowest(info.low, cell);
    info.high = highest(info.high, cell);
  }
  for (int storey = 0; storey <= info.high.z; ++storey)
    info.storeys.push_back({30 * storey, 30 * storey + 28});
  info.high.z = info.storeys.back().top;
  return info;
}

std::vector<MapRegion> DrawnMaps::regions() const {
  const LevelInfo info = level();
  std::map<std::pair<int, int>, std::map<MapPlace, std::vector<Int3>>> sorted;
  for (const Int3 cell : closed_) {
    const Int2 at = fromLowCorner({cell.x >> kTileShift, cell.y >> kTileShift}, info);
    const MapPlace place{static_cast<uint8_t>(cell.z), static_cast<uint8_t>(at.y % kMapRegionSize),
                         static_cast<uint8_t>(at.x % kMapRegionSize)};
    sorted[{at.y / kMapRegionSize, at.x / kMapRegionSize}][place].push_back(cell & (kTileSize - 1));
  }
  std::vector<MapRegion> all;
  for (const auto& [at, places] : sorted) {
    MapRegion& region = all.emplace_back(Int2{at.second, at.first});
    region.sizes.resize(3);
    for (const auto& [place, cells] : places) {
      region.places.push_back(place);
      for (int shift = 0; shift < 3; ++shift) {
        Vector<uint64_t>& rows = region.sizes[2 - shift];
        const size_t first = rows.size();
        rows.resize(first + mapTileSide(shift));
        for (const Int3 cell : cells) rows[first + (cell.y >> shift)] |= uint64_t{1} << (cell.x >> shift);
      }
    }
  }
  return all;
}

std::vector<Chunk> DrawnMaps::chunks() const {
  const std::vector<MapRegion> all = regions();
  const LevelInfo info = level();
  std::vector<Chunk> coded;
  for (size_t size = 0; size < 3; ++size) {
    for (const MapRegion& region : all) {
      coded.push_back(
          makeMapChunk(region.at, info.sizeShifts[size], all.size(), encodeMapCells(region, size, info)));
    }
  }
  return coded;
}

LevelMaps DrawnMaps::received(size_t count) const {
  LevelMaps maps(heapMemory());
  const std::vector<Chunk> coded = chunks();
  const LevelInfo info = level();
  for (size_t i = 0; i < std::min(count, coded.size()); ++i) maps.add(coded[i].id, coded[i].payload, info);
  return maps;
}

}  // namespace earshot
