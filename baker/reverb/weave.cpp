#include "baker/reverb/weave.h"

#include <bit>

namespace earshot {
namespace {

/// Little gets through a wall, so one link there may stand for this many times the area.
constexpr double kCoarserThroughWalls = 12;

/// In what one link should stand for. More made decays under the sky unsteady, and less made an arena pass
/// 300 kB.
constexpr double kFaintestFarBundle = 0.85;

/// The area, in quanta, below which a bundle is kept only by chance.
double faintestKept(Int2 offset, Passage passage, double crowding) {
  const int away = std::max(std::abs(offset.x), std::abs(offset.y));
  if (passage.isWall()) return kFaintestFarBundle;
  return away > 1 ? crowding * (away > 3 ? 2 : 1) * kFaintestFarBundle : 0;
}

/// Where each anchor's patches are within its zone.
class PatchNumbers {
 public:
  PatchNumbers(const SquareTally& tally, const ReverbDetail& detail) : anchors_(tally.anchors) {
    std::vector<uint8_t> patches;
    for (const AnchorTally& anchor : anchors_) {
      patches.resize(std::max<size_t>(patches.size(), anchor.zone + 1));
      quanta_.resize(patches.size());
      first_.push_back(patches[anchor.zone]);
      patches[anchor.zone] += std::popcount(anchor.facings);
      quanta_[anchor.zone] += anchor.linkedArea;
    }
    for (size_t zone = 0; zone < quanta_.size(); ++zone)
      quanta_[zone] /= patches[zone] * detail.linksPerPatch;
  }

  size_t zoneCount() const { return quanta_.size(); }
  uint16_t zoneOf(uint16_t anchor) const { return anchors_[anchor].zone; }
  uint8_t patchOf(uint16_t anchor, int facing) const {
    return static_cast<uint8_t>(first_[anchor] +
                                patchOfFacing(static_cast<uint8_t>(anchors_[anchor].facings), facing));
  }
  /// The area that one of a zone's links should stand for.
  double quantumOf(uint16_t zone) const { return quanta_[zone]; }

 private:
  std::span<const AnchorTally> anchors_;
  std::vector<uint8_t> first_;
  std::vector<double> quanta_;
};

/// Rays between two patches. `pair` has the patch of the lower zone first, whichever square this is.
struct Strand {
  uint64_t order = 0;  ///< The other zone, the passage and the pair.
  uint64_t area = 0, lengths = 0;

  static uint64_t orderOf(uint16_t other, Passage passage, uint8_t lower, uint8_t upper) {
    return uint64_t{other} << 48 | uint64_t{passage.first} << 32 | uint64_t{passage.second} << 16 |
           lower << 8 | upper;
  }
  uint64_t bundle() const { return order >> 16; }
  uint16_t otherZone() const { return static_cast<uint16_t>(order >> 48); }
  Passage passage() const { return {static_cast<uint16_t>(order >> 32), static_cast<uint16_t>(order >> 16)}; }
};

void mergeStrands(std::vector<Strand>& strands) {
  std::sort(strands.begin(), strands.end(),
            [](const Strand& a, const Strand& b) { return a.order < b.order; });
  size_t kept = 0;
  for (const Strand& strand : strands) {
    if (kept > 0 && strands[kept - 1].order == strand.order) {
      strands[kept - 1].area += strand.area;
      strands[kept - 1].lengths += strand.lengths;
    } else {
      strands[kept++] = strand;
    }
  }
  strands.resize(kept);
}

/// Keeps the heavy strands, and of the light ones an even pick that has the area of them all.
void thinBundle(std::span<const Strand> strands, double quantum, bool isLower, double faintest,
                Vector<ReverbLink>& links) {
  double whole = 0, light = 0;
  for (const Strand& strand : strands) whole += static_cast<double>(strand.area);
  // As good as random, and the same from both ends.
  const uint64_t mixed = (static_cast<uint64_t>(whole) + strands[0].lengths) * 0x9E3779B97F4A7C15;
  const double draw = (static_cast<double>(mixed >> 52) + 0.5) / 4096;
  // Across a hall or a square, and through walls, there are many faint bundles. A few of them stand for all.
  const double least = faintest * quantum;
  if (whole < draw * least) return;
  const double boost = std::max(least / whole, 1.0);
  // A weak bundle, such as a door's, may be all that joins two rooms. It keeps more than its share.
  quantum = std::min(quantum, std::sqrt(whole * quantum / 3));
  for (const Strand& strand : strands) {
    if (static_cast<double>(strand.area) < quantum) light += static_cast<double>(strand.area);
  }
  const double each = light / std::max(std::floor(light / quantum + 0.5), 1.0);
  double due = each * (static_cast<double>(static_cast<uint64_t>(whole) * 40503 % 1021) + 0.5) / 1021,
         owed = 0;
  const size_t first = links.size();
  for (const Strand& strand : strands) {
    auto area = static_cast<double>(strand.area);
    if (area < quantum) {
      due -= area;
      for (area = 0; due < 0; due += each) area += each;
    }
    if (area == 0) continue;
    area *= boost;
    const int code = codeOfArea(std::max(area + owed, area / 2) * kAreaUnit);
    owed += area - areaOfCode(code) / kAreaUnit;
    const auto lower = static_cast<uint8_t>(strand.order >> 8), upper = static_cast<uint8_t>(strand.order);
    const double length = static_cast<double>(strand.lengths) / static_cast<double>(strand.area) / 64;
    links.push_back({isLower ? lower : upper, isLower ? upper : lower, static_cast<uint8_t>(code),
                     static_cast<uint8_t>(codeOfLength(length))});
  }
  std::sort(
      links.begin() + static_cast<ptrdiff_t>(first), links.end(),
      [](const ReverbLink& a, const ReverbLink& b) { return a.from * 256 + a.to < b.from * 256 + b.to; });
}

/// By the zone of the square being woven.
std::vector<std::vector<Strand>> strandsToward(const Neighbour& neighbour, const SquareTally& own,
                                               const PatchNumbers& here, const PatchNumbers& there) {
  std::vector<std::vector<Strand>> strands(here.zoneCount());
  const bool isOwn = neighbour.offset == Int2{};
  const auto add = [&](const RayCount& count, uint16_t from, int fromFacing, uint16_t to, int toFacing) {
    const bool isSky = to == RayCount::kSky;
    const uint16_t zone = here.zoneOf(from), other = isSky ? kSkyZone : there.zoneOf(to);
    uint8_t lower = here.patchOf(from, fromFacing), upper = isSky ? 0 : there.patchOf(to, toFacing);
    if (isOwn && std::pair(other, upper) < std::pair(zone, lower)) return;
    if (neighbour.offset < Int2{}) std::swap(lower, upper);
    strands[zone].push_back({Strand::orderOf(other, count.passage, lower, upper), count.area,
                             uint64_t{count.area} * count.length});
  };
  for (const RayCount& count : own.countsToward(neighbour.offset))
    add(count, count.from, count.fromFacing, count.to, count.toFacing);
  for (const RayCount& count : neighbour.tally->countsToward({-neighbour.offset.x, -neighbour.offset.y})) {
    if (count.to != RayCount::kSky) add(count, count.to, count.toFacing, count.from, count.fromFacing);
  }
  return strands;
}

void addAnchorsOfZone(const SquareTally& tally, size_t zone, ReverbSquare& square) {
  for (const AnchorTally& anchor : tally.anchors) {
    if (anchor.zone != zone) continue;
    ++square.zones.back().anchorCount;
    square.anchors.push_back({anchor.at, static_cast<uint8_t>(anchor.facings)});
    for (int patch = 0; patch < std::popcount(anchor.facings); ++patch)
      square.patches.push_back(
          {anchor.loss[patch], static_cast<uint8_t>(codeOfArea(anchor.sky[patch] * kAreaUnit))});
  }
}

}  // namespace

double crowdingOf(size_t squaresReached) {
  constexpr size_t kSquaresOfAHall = 40;
  return static_cast<double>(std::min(squaresReached, kSquaresOfAHall)) / kSquaresOfAHall;
}

ReverbSquare weaveSquare(std::span<const Neighbour> neighbours, const ReverbDetail& detail) {
  const Neighbour& self = *std::ranges::find(neighbours, Int2{}, &Neighbour::offset);
  const SquareTally& own = *self.tally;
  const PatchNumbers here(own, detail);
  std::vector<ReverbSquare> zones(here.zoneCount());
  size_t bundleCount = 0;
  for (const Neighbour& neighbour : neighbours) {
    const PatchNumbers there(*neighbour.tally, detail);
    const double crowding = self.crowding * neighbour.crowding;
    std::vector<std::vector<Strand>> byZone = strandsToward(neighbour, own, here, there);
    for (size_t zone = 0; zone < zones.size(); ++zone) {
      mergeStrands(byZone[zone]);
      for (std::span<const Strand> rest = byZone[zone]; !rest.empty() && bundleCount < kMaxSquareBundles;) {
        const Strand& first = rest.front();
        size_t count = 1;
        while (count < rest.size() && rest[count].bundle() == first.bundle()) ++count;
        double quantum = here.quantumOf(static_cast<uint16_t>(zone));
        if (first.otherZone() != kSkyZone) quantum = std::sqrt(quantum * there.quantumOf(first.otherZone()));
        if (first.passage().isWall()) quantum *= kCoarserThroughWalls;
        const size_t before = zones[zone].links.size();
        thinBundle(rest.first(count), quantum, neighbour.offset >= Int2{},
                   faintestKept(neighbour.offset, first.passage(), crowding), zones[zone].links);
        rest = rest.subspan(count);
        if (zones[zone].links.size() == before) continue;
        zones[zone].bundles.push_back({neighbour.offset, first.otherZone(), first.passage(),
                                       static_cast<uint32_t>(zones[zone].links.size() - before)});
        ++bundleCount;
      }
    }
  }
  ReverbSquare square;
  for (size_t zone = 0; zone < zones.size(); ++zone) {
    square.zones.push_back({0, static_cast<uint32_t>(zones[zone].bundles.size())});
    addAnchorsOfZone(own, zone, square);
    square.bundles.insert(square.bundles.end(), zones[zone].bundles.begin(), zones[zone].bundles.end());
    square.links.insert(square.links.end(), zones[zone].links.begin(), zones[zone].links.end());
  }
  return square;
}

}  // namespace earshot
