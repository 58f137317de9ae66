#include "formats/map_codec.h"

#include <cassert>
#include <utility>

#include "formats/byte_stream.h"
#include "formats/format_error.h"
#include "formats/map_model.h"
#include "formats/range_coder.h"

namespace earshot {
namespace {

/// A few cells, the first in bit 0.
struct CellRun {
  uint32_t cells = 0;
  int count = 0;

  constexpr CellRun part(int first, int length) const {
    return {cells >> first & ((1U << length) - 1), length};
  }
  /// These, then `next`.
  constexpr CellRun operator+(CellRun next) const {
    return {cells | next.cells << count, count + next.count};
  }
};

/// One storey of a region at one size, with open cells all round it.
class MapPlane {
 public:
  MapPlane(Int2 columns, int side, Memory* memory)
      : side_(side),
        stride_(columns.x * side / 64 + 3),
        words_((columns.y * side + 2 * kRim) * stride_, memory) {}

  /// `count` cells from (x, y) on, the first in bit 0.
  CellRun cells(int x, int y, int count) const {
    const uint64_t* word = &words_[indexOf(x, y)];
    // The next word goes in two shifts, as one of 64 would be undefined.
    const uint64_t bits = word[0] >> (x & 63) | (word[1] << 1) << (63 - (x & 63));
    return CellRun{static_cast<uint32_t>(bits)}.part(0, count);
  }

  /// Three rows of three.
  CellRun around(int x, int y) const {
    return cells(x - 1, y - 1, 3) + cells(x - 1, y, 3) + cells(x - 1, y + 1, 3);
  }

  void close(int x, int y, uint64_t cells) { words_[indexOf(x, y)] |= cells << (x & 63); }

  void fill(std::span<const MapPlace> places, const uint64_t* rows) {
    std::ranges::fill(words_, 0);
    for (const MapPlace place : places) {
      for (int y = 0; y < side_; ++y) close(place.x * side_, place.y * side_ + y, *rows++);
    }
  }

 private:
  /// Rows of open cells above and below: a context looks three rows back.
  static constexpr int kRim = 4;

  size_t indexOf(int x, int y) const {
    const size_t index = static_cast<size_t>(y + kRim) * stride_ + (x >> 6) + 1;
    assert(index + 1 < words_.size());
    return index;
  }

  int side_;
  size_t stride_;
  Vector<uint64_t> words_;
};

template <class Coder>
void requireMoreMapData(const Coder& coder) {
  if constexpr (!Coder::kEncodes) {
    if (coder.overran()) throw FormatError("a MAPS chunk is damaged: it ends early");
  }
}

/// The places that the coder passes: those `given` to an encoder, or those that a decoder reads.
template <class Coder>
Vector<MapPlace> codeMapPlaces(Coder& coder, std::span<const MapPlace> given, Int2 columns, size_t storeys,
                               Memory* memory) {
  Vector<MapPlace> places(memory);
  std::array<CellCounter, 8> counters{};
  // Overwritten in place, so it still shows the storey below.
  std::array<uint64_t, kMapRegionSize + 1> rows{};
  for (size_t storey = 0; storey < storeys; ++storey) {
    for (int y = 0; y < columns.y; ++y) {
      const uint64_t below = std::exchange(rows[y + 1], 0);
      for (int x = 0; x < columns.x; ++x) {
        const MapPlace place{static_cast<uint8_t>(storey), static_cast<uint8_t>(y), static_cast<uint8_t>(x)};
        const auto presenceIn = [x](uint64_t row) { return CellRun{static_cast<uint32_t>(row >> x & 1), 1}; };
        const CellRun left = presenceIn(rows[y + 1] << 1), up = presenceIn(rows[y]);
        CellCounter& counter = counters[(left + up + presenceIn(below)).cells];
        const bool present =
            coder.code(counter.clamped(), places.size() < given.size() && given[places.size()] == place);
        counter.learn(present);
        rows[y + 1] |= uint64_t{present} << x;
        if (present) places.push_back(place);
      }
    }
    requireMoreMapData(coder);
  }
  return places;
}

/// The syntax of a size's cells, for both directions.
template <class Coder>
class MapCellCoder {
 public:
  MapCellCoder(Coder& coder, const MapRegion& region, size_t size, const LevelInfo& level, Memory* memory)
      : coder_(coder),
        region_(region),
        size_(size),
        side_(mapTileSide(level.sizeShifts[size])),
        step_(size == 0 ? 0 : level.sizeShifts[size - 1] - level.sizeShifts[size]),
        columns_(columnsOfRegion(region.at, level)),
        plane_(columns_, side_, memory),
        below_(columns_, side_, memory),
        coarser_(columns_, side_ >> step_, memory),
        upward_(columns_.x * side_, memory),
        mixer_(memory) {}

  Vector<uint64_t> code() {
    Vector<uint64_t> rows(upward_.get_allocator());
    for (size_t first = 0, end = 0; first < region_.places.size(); first = end) {
      const MapPlace place = region_.places[first];
      if (first == 0 || place.storey != region_.places[first - 1].storey) startStorey(first);
      while (end < region_.places.size() && region_.places[end].storey == place.storey &&
             region_.places[end].y == place.y)
        ++end;
      rows.resize(end * side_);
      for (int y = 0; y < side_; ++y) {
        sideways_ = 0;
        for (size_t index = first; index < end; ++index) rows[index * side_ + y] = codeRow(index, y);
        requireMoreMapData(coder_);
      }
    }
    return rows;
  }

 private:
  void startStorey(size_t first) {
    std::swap(plane_, below_);
    plane_.fill({}, nullptr);
    if (size_ == 0) return;
    size_t end = first;
    while (end < region_.places.size() && region_.places[end].storey == region_.places[first].storey) ++end;
    coarser_.fill(std::span(region_.places).subspan(first, end - first),
                  &region_.sizes[size_ - 1][first * (side_ >> step_)]);
  }

  uint64_t codeRow(size_t index, int y) {
    const MapPlace place = region_.places[index];
    const uint64_t given = Coder::kEncodes ? region_.sizes[size_][index * side_ + y] : 0;
    uint64_t unknown = ~uint64_t{0} >> (64 - side_), row = 0;
    if (size_ > 0) unknown = widenRow(region_.sizes[size_ - 1][(index * side_ + y) >> step_], step_);
    for (; unknown; unknown &= unknown - 1) {
      const int x = std::countr_zero(unknown);
      row |= uint64_t{codeCell(place.x * side_ + x, place.y * side_ + y, given >> x & 1)} << x;
    }
    return row;
  }

  /// The cells that have been coded round one: those to its left, and those centred on it in the rows before.
  struct Neighbours {
    CellRun left, up1, up2, below;
  };

  CellMixer::Contexts contextsOf(int x, int y, const Neighbours& known) const {
    const auto& [left, up1, up2, below] = known;
    const CellRun nearest = left.part(5, 1) + up1.part(2, 3);
    const CellRun near = left.part(4, 2) + up1.part(1, 5) + up2.part(1, 3);
    const CellRun wide = left + up1 + up2 + plane_.cells(x - 1, y - 3, 3);
    const CellRun coarser = coarser_.around(x >> step_, y >> step_);
    const CellRun coarserSides =
        coarser.part(1, 1) + coarser.part(3, 1) + coarser.part(5, 1) + coarser.part(7, 1);
    // Where it lies within its coarser cell.
    const CellRun phase =
        CellRun{static_cast<uint32_t>(x)}.part(0, step_) + CellRun{static_cast<uint32_t>(y)}.part(0, step_);
    const CellRun column{upward_[x], 16}, row = CellRun{sideways_}.part(0, 16);
    return {(nearest + coarserSides + phase).cells,
            (near + coarser + phase).cells,
            (wide + coarserSides + phase).cells,
            (nearest + below + phase).cells,
            (nearest + column + coarserSides + phase).cells,
            (nearest + row + coarserSides + phase).cells};
  }

  bool codeCell(int x, int y, bool given) {
    const Neighbours known{plane_.cells(x - 6, y, 6), plane_.cells(x - 3, y - 1, 7),
                           plane_.cells(x - 2, y - 2, 5), below_.around(x, y)};
    bool closed = false;
    if (size_ == 0 && (known.left + known.up1 + known.up2 + known.below).cells == 0 && upward_[x] == 0) {
      closed = coder_.code(inTheOpen_.clamped(), given);
      inTheOpen_.learn(closed);
    } else {
      closed = mixer_.code(coder_, contextsOf(x, y, known), given);
    }
    upward_[x] = static_cast<uint16_t>(upward_[x] << 1 | closed);
    sideways_ = sideways_ << 1 | closed;
    plane_.close(x, y, closed);
    return closed;
  }

  Coder& coder_;
  const MapRegion& region_;
  size_t size_;
  int side_, step_;
  Int2 columns_;
  MapPlane plane_, below_, coarser_;
  Vector<uint16_t> upward_;  ///< By x, the last cells that were coded there: a wall goes on beyond its door.
  uint32_t sideways_ = 0;    ///< The same for this row.
  CellMixer mixer_;
  CellCounter inTheOpen_;
};

}  // namespace

Int2 columnsOfRegion(Int2 region, const LevelInfo& level) {
  const Int2 last = fromLowCorner({level.high.x >> kTileShift, level.high.y >> kTileShift}, level);
  const auto within = [](int64_t columns) {
    return static_cast<int>(std::clamp<int64_t>(columns, 0, kMapRegionSize));
  };
  return {within(last.x + 1 - int64_t{region.x} * kMapRegionSize),
          within(last.y + 1 - int64_t{region.y} * kMapRegionSize)};
}

Bytes encodeMapCells(const MapRegion& region, size_t size, const LevelInfo& level) {
  Bytes cells;
  RangeEncoder coder(cells);
  if (size == 0) {
    codeMapPlaces(coder, region.places, columnsOfRegion(region.at, level), level.storeys.size(),
                  heapMemory());
  }
  MapCellCoder(coder, region, size, level, heapMemory()).code();
  coder.finish();
  return cells;
}

Chunk makeMapChunk(Int2 region, int shift, uint32_t regionCount, ByteSpan cells) {
  Chunk chunk{{kMapChunk, {shift, region.x, region.y}}, kChunkMayBeCut};
  ByteWriter out(chunk.payload);
  out.varint(regionCount);
  out.bytes(cells);
  return chunk;
}

uint32_t decodeMapChunk(ByteSpan payload, const LevelInfo& level, MapRegion& region) {
  ByteReader in(payload, "a MAPS chunk");
  const uint32_t regionCount = in.bounded(UINT32_MAX);
  in.require(region.at.x >= 0 && region.at.y >= 0, "it lies outside the level");
  RangeDecoder coder(in.rest());
  Memory* memory = region.places.get_allocator().resource();
  if (region.sizes.empty()) {
    region.places = codeMapPlaces(coder, {}, columnsOfRegion(region.at, level), level.storeys.size(), memory);
  }
  Vector<uint64_t> rows = MapCellCoder(coder, region, region.sizes.size(), level, memory).code();
  rows.shrink_to_fit();
  region.sizes.push_back(std::move(rows));
  return regionCount;
}

}  // namespace earshot
