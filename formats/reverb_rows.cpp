#include "formats/reverb_rows.h"

#include <bit>
#include <utility>

#include "formats/byte_stream.h"

namespace earshot {
namespace {

void addPatchesOfZones(const ReverbSquare& square, ReverbRows& rows) {
  rows.anchors.reserve(square.anchors.size());
  rows.patches.reserve(square.patches.size());
  rows.zones.reserve(square.zones.size());
  for (const ReverbZone& given : square.zones) {
    ReverbRows::Zone zone{static_cast<uint32_t>(rows.patches.size())};
    for (const ReverbAnchor& anchor :
         std::span(square.anchors).subspan(rows.anchors.size(), given.anchorCount)) {
      rows.anchors.push_back({anchor.at, static_cast<uint16_t>(rows.zones.size()),
                              static_cast<uint8_t>(zone.patchCount), anchor.facings});
      for (int left = std::popcount(anchor.facings); left > 0; --left, ++zone.patchCount) {
        const ReverbPatch& coded = square.patches[rows.patches.size()];
        ReverbRows::Patch patch{
            .area = areaOfCode(coded.sky), .sky = areaOfCode(coded.sky), .anchor = anchor.at};
        for (int band = 0; band < kBandCount; ++band) {
          const float root = static_cast<float>(coded.loss[band]) / kAbsorptionSteps;
          patch.reflected[band] = 1 - root * root;
        }
        rows.patches.push_back(patch);
      }
    }
    rows.zones.push_back(zone);
  }
  std::ranges::sort(rows.anchors, {}, [](const ReverbRows::Anchor& anchor) {
    return int64_t{anchor.at.z} * (1 << 24) + int64_t{anchor.zone} * 256 + anchor.firstPatch;
  });
}

/// Calls `visit(zone, bundle, links, isMirrored)` for each bundle, and again from the other end for those
/// that join two zones of the square.
template <class Visit>
void forEachBundleOfSquare(const ReverbSquare& square, const Visit& visit) {
  size_t bundle = 0, link = 0;
  for (size_t zone = 0; zone < square.zones.size(); ++zone) {
    for (const ReverbBundle& each :
         std::span(square.bundles).subspan(bundle, square.zones[zone].bundleCount)) {
      const auto links = std::span(square.links).subspan(link, each.linkCount);
      visit(zone, each, links, false);
      ReverbBundle mirrored = each;
      mirrored.zone = static_cast<uint16_t>(zone);
      if (each.offset == Int2{} && each.zone != kSkyZone) visit(each.zone, mirrored, links, true);
      link += each.linkCount;
      ++bundle;
    }
  }
}

/// Also checks all that addLinksOfZones() relies on.
void countLinksOfZones(const ReverbSquare& square, const LevelInfo& level, ReverbRows& rows) {
  const ByteReader judge({}, "an RVSQ chunk");
  forEachBundleOfSquare(square, [&](size_t index, const ReverbBundle& bundle, auto links, bool isMirrored) {
    judge.require(index < rows.zones.size(), "a link leads to no zone");
    judge.require(!bundle.passage.isWall() || bundle.passage.second < level.materials.size(), "bad material");
    ReverbRows::Zone& zone = rows.zones[index];
    const bool isOwnMirror = isMirrored && bundle.zone == index;
    zone.bundleCount += isOwnMirror ? 0 : 1;
    judge.require(zone.bundleCount <= kMaxSquareBundles, "a zone has too many bundles");
    for (const ReverbLink& link : links) {
      const uint8_t from = isMirrored ? link.to : link.from;
      judge.require(from < zone.patchCount, "a link leads to no patch");
      if (!isOwnMirror || link.from != link.to) ++rows.patches[zone.firstPatch + from].linkCount;
    }
  });
  uint32_t bundles = 0, links = 0;
  for (ReverbRows::Zone& zone : rows.zones)
    zone.firstBundle = std::exchange(bundles, bundles + std::exchange(zone.bundleCount, 0));
  for (ReverbRows::Patch& patch : rows.patches)
    patch.firstLink = std::exchange(links, links + std::exchange(patch.linkCount, 0));
  rows.bundles.resize(bundles);
  rows.links.resize(links);
}

void addLinksOfZones(const ReverbSquare& square, const LevelInfo& level, ReverbRows& rows) {
  forEachBundleOfSquare(square, [&](size_t index, const ReverbBundle& bundle, auto links, bool isMirrored) {
    ReverbRows::Zone& zone = rows.zones[index];
    const bool isOwn = bundle.offset == Int2{} && bundle.zone == index;
    if (!isOwn || !isMirrored) {
      rows.bundles[zone.firstBundle + zone.bundleCount++] = {static_cast<int8_t>(bundle.offset.x),
                                                             static_cast<int8_t>(bundle.offset.y),
                                                             bundle.zone, bundle.passage};
    }
    const Material* wall = bundle.passage.isWall() ? &level.materials[bundle.passage.second] : nullptr;
    const Bands passed = wall ? sharesOf(*wall, wall->absorption, level.threshold).passed : Bands{};
    for (const ReverbLink& link : links) {
      if (isOwn && isMirrored && link.from == link.to) continue;
      ReverbRows::Patch& patch = rows.patches[zone.firstPatch + (isMirrored ? link.to : link.from)];
      rows.links[patch.firstLink + patch.linkCount++] = {static_cast<uint16_t>(zone.bundleCount - 1),
                                                         isMirrored ? link.from : link.to, link.area,
                                                         link.length};
      const float area = areaOfCode(link.area);
      rows.bundles[zone.firstBundle + zone.bundleCount - 1].area += area;
      patch.area += wall ? 0 : area;
      for (int band = 0; wall && band < kBandCount; ++band) patch.passing[band] += area * passed[band];
      zone.leaving += isOwn ? 0 : wall ? area * passed[0] : area;
    }
  });
  for (ReverbRows::Zone& zone : rows.zones) {
    for (const ReverbRows::Patch& patch : std::span(rows.patches).subspan(zone.firstPatch, zone.patchCount)) {
      zone.area += patch.area;
      zone.leaving += patch.sky + patch.area * (1 - std::ranges::max(patch.reflected));
    }
  }
}

}  // namespace

ReverbRows decodeReverbRows(const ChunkId& /*id*/, ByteSpan payload, const LevelInfo& level, Memory* memory) {
  const ReverbSquare square = decodeReverbSquare(payload, memory);
  ReverbRows rows(memory);
  addPatchesOfZones(square, rows);
  countLinksOfZones(square, level, rows);
  addLinksOfZones(square, level, rows);
  return rows;
}

}  // namespace earshot
