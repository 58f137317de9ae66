// One description of a square's syntax, which both writes and reads it.
#include <bit>

#include "formats/byte_stream.h"
#include "formats/range_coder.h"
#include "formats/reverb_square.h"

namespace earshot {
namespace {

/// A payload is padded until it has a byte for every so many items, so a small file cannot claim much memory.
constexpr size_t kReverbItemsPerByte = 8;

/// An Exp-Golomb code in which the length and the first two bits below the top one are learnt.
struct CountModel {
  std::array<BitModel, 30> longer;
  std::array<std::array<BitModel, 4>, 8> leading;
};

template <class Coder>
class ReverbSyntax {
 public:
  ReverbSyntax(Coder& coder, const ByteReader& judge) : coder_(coder), judge_(judge) {}

  /// The lists have their sizes. `Square` is const for the encoder.
  template <class Square>
  void square(Square& square) {
    std::span anchors(square.anchors);
    std::span patches(square.patches);
    std::span bundles(square.bundles);
    std::span links(square.links);
    for (auto& zone : square.zones) {
      set(zone.anchorCount, 1 + number(anchorCount_, zone.anchorCount - 1, kMaxZoneAnchors - 1));
      int patchCount = 0;
      for (auto& each : take(anchors, zone.anchorCount)) patchCount += anchor(each);
      for (auto& each : take(patches, patchCount)) patch(each);
      set(zone.bundleCount, number(bundleCount_, zone.bundleCount, kMaxSquareBundles));
      lastBundle_ = {};
      for (auto& each : take(bundles, zone.bundleCount)) {
        bundle(each);
        linksOfBundle(take(links, each.linkCount), patchCount);
      }
    }
    judge_.require(anchors.empty() && patches.empty() && bundles.empty() && links.empty(),
                   "a count is wrong");
  }

 private:
  template <class Field, class Value>
  static void set(Field& field, Value value) {
    if constexpr (!Coder::kEncodes) field = static_cast<Field>(value);
  }

  template <class Item>
  std::span<Item> take(std::span<Item>& rest, size_t count) const {
    judge_.require(count <= rest.size(), "a count is wrong");
    const std::span<Item> taken = rest.first(count);
    rest = rest.subspan(count);
    return taken;
  }

  int32_t number(CountModel& model, uint32_t value, size_t most) {
    const int length = static_cast<int>(std::bit_width(value + 1)) - 1;
    int bits = 0;
    while (bits < 30 && coder_.code(model.longer[bits], bits < length)) ++bits;
    uint32_t read = 1;
    for (int bit = bits - 1; bit >= 0; --bit) {
      const bool given = ((value + 1) >> bit) & 1, isLearnt = read < 4 && bits < 8;
      read =
          2 * read + (isLearnt ? coder_.code(model.leading[bits][read], given) : coder_.code(0x8000, given));
    }
    judge_.require(read - 1 <= most, "a number is too large");
    return static_cast<int32_t>(read - 1);
  }

  /// A value from `least` to `most`, by how far it is from a guess.
  int32_t change(CountModel& model, int32_t value, int32_t guess, int32_t least, int32_t most) {
    const int32_t step = value - guess;
    const int32_t folded = number(model, step > 0 ? 2 * step - 1 : -2 * step, 1U << 30);
    const int32_t read = guess + (folded % 2 ? (folded + 1) / 2 : -folded / 2);
    judge_.require(read >= least && read <= most, "a number is out of range");
    return read;
  }

  /// Returns how many patches it has.
  template <class Anchor>
  int anchor(Anchor& anchor) {
    for (int axis = 0; axis < 3; ++axis) {
      lastAt_[axis] = change(at_[axis / 2], anchor.at[axis], lastAt_[axis], -kMaxAnchorStep, kMaxAnchorStep);
    }
    set(anchor.at, lastAt_);
    unsigned facings = 0;
    for (int facing = 0; facing < kFacingCount; ++facing) {
      const bool has = coder_.code(facing_[facing][facings != 0], (anchor.facings >> facing) & 1);
      facings |= unsigned{has} << facing;
    }
    judge_.require(facings != 0, "an anchor has no patch");
    set(anchor.facings, facings);
    return std::popcount(facings);
  }

  template <class Patch>
  void patch(Patch& patch) {
    if (!coder_.code(sameLoss_, patch.loss == lastLoss_)) {
      for (int band = 0; band < kBandCount; ++band) {
        lastLoss_[band] =
            static_cast<uint16_t>(change(loss_, patch.loss[band], lastLoss_[band], 0, kAbsorptionSteps));
      }
    }
    set(patch.loss, lastLoss_);
    sawSky_ = coder_.code(seesSky_[sawSky_], patch.sky != 0);
    if (sawSky_) lastSky_ = change(sky_, patch.sky, lastSky_, 1, kAreaCodes - 1);
    set(patch.sky, sawSky_ ? lastSky_ : 0);
  }

  template <class Bundle>
  void bundle(Bundle& bundle) {
    const ReverbBundle& last = lastBundle_;
    ReverbBundle read;
    read.offset.x = change(offsetX_, bundle.offset.x, last.offset.x, -kReverbReach, kReverbReach);
    read.offset.y = change(offsetY_[read.offset.x == last.offset.x], bundle.offset.y, last.offset.y,
                           -kReverbReach, kReverbReach);
    const bool isSameSquare = read.offset == last.offset;
    read.zone = static_cast<uint16_t>(
        change(zone_[isSameSquare], bundle.zone, isSameSquare ? last.zone : 0, 0, kSkyZone));
    if (coder_.code(hasPassage_[isSameSquare && read.zone == last.zone], bundle.passage != Passage{})) {
      const bool isWall = coder_.code(isWall_, bundle.passage.isWall());
      if (!isWall) lastMover_ = change(mover_, bundle.passage.first, lastMover_, 1, kMaxPassageMover + 1);
      read.passage.first = isWall ? Passage::kWall : static_cast<uint16_t>(lastMover_);
      read.passage.second = static_cast<uint16_t>(number(second_[isWall], bundle.passage.second, UINT16_MAX));
    }
    const int away = std::max(std::abs(read.offset.x), std::abs(read.offset.y));
    range_ = read.passage.isWall() ? kRanges - 1 : std::min(away, kRanges - 2);
    read.linkCount = 1 + number(linkCount_[range_], bundle.linkCount - 1, UINT16_MAX);
    set(bundle, lastBundle_ = read);
  }

  template <class Link>
  void linksOfBundle(std::span<Link> links, int patchCount) {
    const int crowding = std::min(static_cast<int>(std::bit_width(4 * links.size() / patchCount)), 5);
    int from = 0, to = -1, area = lastArea_[range_], length = lastLength_[range_];
    for (Link& link : links) {
      const bool isFirst = to < 0;
      const int skipped = number(from_[crowding], link.from - from, patchCount - 1 - from);
      from += skipped;
      const int least = skipped > 0 ? 0 : to + 1;
      judge_.require(least <= UINT8_MAX, "a number is too large");
      to = least + number(to_[crowding][least > 0], link.to - least, UINT8_MAX - least);
      area = change(area_[range_][isFirst], link.area, area, 1, kAreaCodes - 1);
      length = change(length_[range_][isFirst], link.length, length, 0, kLengthCodes - 1);
      set(link, ReverbLink{static_cast<uint8_t>(from), static_cast<uint8_t>(to), static_cast<uint8_t>(area),
                           static_cast<uint8_t>(length)});
    }
    lastArea_[range_] = area;
    lastLength_[range_] = length;
  }

  /// Bundles are told apart by how many squares they span, from 0 to 4 or more; walls come last.
  static constexpr int kRanges = 6;
  template <class Model>
  using Two = std::array<Model, 2>;

  Coder& coder_;
  const ByteReader& judge_;
  CountModel anchorCount_, bundleCount_, loss_, sky_, offsetX_, mover_;
  Two<CountModel> at_, offsetY_, zone_, second_;
  std::array<CountModel, kRanges> linkCount_;
  std::array<CountModel, 6> from_;
  std::array<Two<CountModel>, 6> to_;
  std::array<Two<CountModel>, kRanges> area_, length_;
  std::array<Two<BitModel>, kFacingCount> facing_;
  BitModel sameLoss_, isWall_;
  Two<BitModel> seesSky_, hasPassage_;

  Int3 lastAt_;
  std::array<uint16_t, kBandCount> lastLoss_{};
  ReverbBundle lastBundle_;
  std::array<int, kRanges> lastArea_{}, lastLength_{};
  int lastSky_ = 0, lastMover_ = 0, range_ = 0;
  bool sawSky_ = false;
};

}  // namespace

Bytes encodeReverbSquare(const ReverbSquare& square) {
  Bytes payload;
  ByteWriter out(payload);
  size_t items = 0;
  for (const size_t count : {square.zones.size(), square.anchors.size(), square.patches.size(),
                             square.bundles.size(), square.links.size()}) {
    out.varint(count);
    items += count;
  }
  RangeEncoder coder(payload);
  const ByteReader judge({}, "a square of reverb");
  ReverbSyntax(coder, judge).square(square);
  coder.finish();
  payload.resize(std::max(payload.size(), items / kReverbItemsPerByte + 1));
  return payload;
}

ReverbSquare decodeReverbSquare(ByteSpan payload, Memory* memory) {
  ByteReader in(payload, "an RVSQ chunk");
  ReverbSquare square(memory);
  size_t room = payload.size() * kReverbItemsPerByte;
  const auto size = [&](auto& list, size_t most) {
    list.resize(in.bounded(static_cast<uint32_t>(std::min(most, room))));
    room -= list.size();
  };
  size(square.zones, kMaxSquareAnchors);
  size(square.anchors, kMaxSquareAnchors);
  size(square.patches, kMaxSquareAnchors * kFacingCount);
  size(square.bundles, kMaxSquareBundles);
  size(square.links, 1U << 28);
  RangeDecoder coder(in.rest());
  ReverbSyntax(coder, in).square(square);
  in.require(!coder.overran(), "it ends too soon");
  return square;
}

}  // namespace earshot
