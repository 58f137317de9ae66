#include "runtime/level/scene/level_maps.h"

#include "formats/format_error.h"
#include "formats/map_codec.h"

namespace earshot {
namespace {

Int2 mapRegionOf(Int2 column, const LevelInfo& level) {
  const Int2 at = fromLowCorner(column, level);
  return {at.x >> kMapRegionShift, at.y >> kMapRegionShift};
}

}  // namespace

void LevelMaps::add(const ChunkId& id, ByteSpan payload, const LevelInfo& level) {
  const size_t size = completeSizes();
  const Int2 at{id.key[1], id.key[2]};
  const bool inOrder = size == 0 ? regions_.empty() || comesBefore(regions_.back().at, at)
                                 : regions_[chunkCount_ % regionCount_].at == at;
  if (!inOrder || size >= level.sizeShifts.size() || id.key[0] != level.sizeShifts[size]) {
    throw FormatError("the file is damaged: its MAPS chunks are out of order");
  }
  if (size == 0) regions_.emplace_back(at, regions_.get_allocator().resource());
  const uint32_t count = decodeMapChunk(payload, level, regions_[chunkCount_ % regions_.size()]);
  if (count == 0 || (chunkCount_ > 0 && count != regionCount_)) {
    throw FormatError("the file is damaged: its MAPS chunks disagree on their number");
  }
  regionCount_ = count;
  ++chunkCount_;
}

bool LevelMaps::covers(Int2 column, const LevelInfo& level) const {
  return completeSizes() > 0 || (!empty() && !comesBefore(regions_.back().at, mapRegionOf(column, level)));
}

const uint64_t* LevelMaps::tile(Int2 column, size_t storey, size_t size, const LevelInfo& level) const {
  const Int2 wanted = mapRegionOf(column, level), at = fromLowCorner(column, level);
  const auto region = std::ranges::lower_bound(regions_, wanted, comesBefore, &MapRegion::at);
  if (region == regions_.end() || region->at != wanted) return nullptr;
  const MapPlace place{static_cast<uint8_t>(storey), static_cast<uint8_t>(at.y % kMapRegionSize),
                       static_cast<uint8_t>(at.x % kMapRegionSize)};
  const auto found = std::ranges::lower_bound(region->places, place);
  if (found == region->places.end() || *found != place) return nullptr;
  return &region->sizes[size][(found - region->places.begin()) * mapTileSide(level.sizeShifts[size])];
}

}  // namespace earshot
