#include "runtime/reverb/network.h"

#include <utility>

namespace earshot {
namespace {

/// A zone that gets less than this share of the listener's power is left out. It would be heard at about -65
/// dB.
constexpr float kFaintestZone = 1e-7F;
constexpr size_t kMostOffers = 4096, kMostBundlesOfAZone = 2048;
/// Even bare concrete loses this much, and the solve needs some loss.
constexpr float kMostReflected = 0.998F, kLeastReflected = 0.01F;

ZoneName zoneOfBundle(ZoneName from, const ReverbRows::Bundle& bundle) {
  return {from.x + bundle.x, from.y + bundle.y, bundle.zone};
}

/// A wall gives off on each side what it reflects there and what it lets by from the other. Links carry only
/// what is given off, so that becomes B = a·H + b·B', with H what falls on it and B' what the other side
/// gives off. This returns a, and b over a for each unit of the share let by. It is exact while more is
/// reflected than let by. A curtain comes out as scattering almost evenly to both sides. No patch gives off
/// more than it gets.
std::pair<Float4, Float4> facingShares(const ReverbRows::Patch& patch, Float4 absorbed) {
  constexpr float kMostFromBehind = 0.85F;
  const Float4 one = Float4::all(1),
               passed = lanesOf(patch.passing) / Float4::all(std::max(patch.area, 0.05F));
  const Float4 reflected = highest(lanesOf(patch.reflected) - absorbed, Float4::all(kLeastReflected));
  const Float4 behind = lowest(passed / reflected, Float4::all(kMostFromBehind));
  const Float4 ahead = lowest(reflected + passed, Float4::all(kMostReflected)) * (one - behind);
  return {ahead, behind / (ahead * highest(passed, Float4::all(1e-12F)))};
}

}  // namespace

Network::Network(Memory* memory)
    : gains(memory),
      links(memory),
      edgeOfLink(memory),
      edges(memory),
      patches(memory),
      firstLink(memory),
      firstEdge(memory) {
  gains.reserve(kMostGains);
  links.reserve(kMostLinks);
  edgeOfLink.reserve(kMostLinks);
  edges.reserve(kMostEdges + kMostFieldZones);
  patches.reserve(kMostFieldPatches);
  firstLink.reserve(kMostFieldPatches + 1);
  firstEdge.reserve(kMostFieldZones + 1);
}

NetworkBuilder::NetworkBuilder(const ReverbModel& model, Network& network, Memory* memory)
    : network_(network),
      offered_(kMostOffers, memory),
      powers_(memory),
      waiting_(memory),
      routes_(memory),
      places_(memory),
      edgeFromZone_(kMostFieldZones, memory) {
  powers_.reserve(kMostOffers);
  waiting_.reserve(kMostOffers);
  routes_.reserve(kMostBundlesOfAZone);
  places_.reserve(kMostFieldPatches);
  for (int code = 0; code < kAreaCodes; ++code) areas_[code] = areaOfCode(code);
  for (int code = 0; code < kLengthCodes; ++code)
    network.gains.push_back(model.afterAir(lengthOfCode(code)) * Float4(1, 1, 1, lengthOfCode(code)));
}

void NetworkBuilder::start(const ReverbView& view, const Survey& listener, size_t mostLinks) {
  mostLinks_ = mostLinks;
  network_.gains.resize(kLengthCodes);
  network_.links.clear();
  network_.edgeOfLink.clear();
  network_.edges.clear();
  network_.patches.clear();
  network_.firstLink.assign(1, 0);
  network_.firstEdge.assign(1, 0);
  offered_.clear();
  powers_.clear();
  waiting_.clear();
  places_.clear();
  std::ranges::fill(edgeFromZone_, GridIndex::kAbsent);
  linksChosen_ = bundlesChosen_ = 0;
  for (const Glimpse& glimpse : listener.glimpses()) offer(view, glimpse.name.zone, glimpse.share);
}

void NetworkBuilder::offer(const ReverbView& view, ZoneName zone, float power) {
  if (zone.z == kSkyZone || !(power > kFaintestZone / 64) || powers_.size() == kMostOffers) return;
  uint32_t& index = offered_[zone];
  if (index == GridIndex::kAbsent) {
    index = static_cast<uint32_t>(powers_.size());
    const ReverbRows* rows = view.rowsOf(zone);
    const bool isLoaded = rows && static_cast<size_t>(zone.z) < rows->zones.size();
    powers_.push_back({zone, 0, isLoaded ? 1 / std::max(rows->zones[zone.z].leaving, 0.1F) : 0});
    view.level().spend(4);
  }
  float& sum = powers_[index].power;
  if (sum < kFaintestZone && sum + power >= kFaintestZone) waiting_.push_back(index);
  sum += power;
}

bool NetworkBuilder::choose(const ReverbView& view, const Changes& changes, Field& field) {
  if (waiting_.empty() || field.zones.size() == kMostFieldZones || linksChosen_ > mostLinks_ * 6 / 7)
    return true;
  const auto loudest =
      std::ranges::max_element(waiting_, {}, [&](uint32_t index) { return powers_[index].radiosity(); });
  const Waiting zone = powers_[*loudest];
  *loudest = waiting_.back();
  waiting_.pop_back();
  view.level().spend(10 + waiting_.size() / 6);
  admit(view, changes, zone, field);
  return false;
}

/// Its power is passed on once, and never comes back, so the powers are on the low side.
void NetworkBuilder::admit(const ReverbView& view, const Changes& changes, Waiting zone, Field& field) {
  const ReverbRows* rows = view.rowsOf(zone.name);
  if (!rows || static_cast<size_t>(zone.name.z) >= rows->zones.size()) return;
  const ReverbRows::Zone& baked = rows->zones[zone.name.z];
  const auto patches = std::span(rows->patches).subspan(baked.firstPatch, baked.patchCount);
  const size_t links = patches.back().firstLink + patches.back().linkCount - patches.front().firstLink;
  // The rest of the room is for what doors and holes add.
  if (places_.size() + patches.size() > kMostFieldPatches || linksChosen_ + links > mostLinks_ * 7 / 8 ||
      bundlesChosen_ + baked.bundleCount > Network::kMostEdges || baked.bundleCount > kMostBundlesOfAZone)
    return;
  linksChosen_ += links;
  bundlesChosen_ += baked.bundleCount;
  field.zoneIndex[zone.name] = static_cast<uint32_t>(field.zones.size());
  field.zones.push_back({zone.name, static_cast<uint32_t>(places_.size()), baked.patchCount});

  const Float4 absorbed = changes.changeOf(zone.name).absorbing / Float4::all(std::max(baked.area, 1e-3F));
  for (const ReverbRows::Patch& patch : patches) {
    const Vec3 at = view.placeOfAnchor(zone.name, patch.anchor);
    uint32_t sides = 0;
    for (const Plug& plug : changes.plugs())
      sides = 2 * sides + (dot((at - plug.centre).as<float>(), plug.axes[2]) > 0);
    const auto [reflected, perPassed] = facingShares(patch, absorbed);
    places_.push_back({(at - field.listener).as<float>(), sides, reflected, perPassed});
  }
  const float radiosity = zone.radiosity();
  for (const ReverbRows::Bundle& bundle :
       std::span(rows->bundles).subspan(baked.firstBundle, baked.bundleCount)) {
    const float through =
        bundle.passage == Passage{} ? 1 : changes.crossingOf(view, bundle.passage).through.first();
    offer(view, zoneOfBundle(zone.name, bundle), radiosity * bundle.area * through);
  }
  for (const HoleLink& link : changes.holeLinksOf(zone.name))
    offer(view, link.to.zone, radiosity * link.area);
  view.level().spend(patches.size() + baked.bundleCount);
}

uint16_t NetworkBuilder::edgeFrom(uint32_t zone) {
  const uint32_t first = network_.firstEdge.back();
  uint32_t& edge = edgeFromZone_[zone];
  if (edge == GridIndex::kAbsent || edge < first) {
    if (network_.edges.size() >= Network::kMostEdges && network_.edges.size() > first) return 0;
    edge = static_cast<uint32_t>(network_.edges.size());
    network_.edges.push_back({zone});
  }
  return static_cast<uint16_t>(edge - first);
}

/// A zone that there was no room for would be a hole that swallows sound. It is taken to give off this share
/// of what the zone in hand does.
float NetworkBuilder::standInFor(ZoneName missing, ZoneName own) const {
  // The powers are on the low side, and the more so further out. Of factors from 1 to 30, this one left the
  // least error in halls that were cut short.
  constexpr float kUnderrated = 10, kMostShare = 0.9F;
  const uint32_t index = offered_.find(missing);
  if (index == GridIndex::kAbsent) return 0;
  const float ours = std::max(powers_[offered_.find(own)].radiosity(), 1e-30F);
  return std::min(kUnderrated * powers_[index].radiosity() / ours, kMostShare);
}

void NetworkBuilder::routeBundles(const ReverbView& view, const Changes& changes, const Field& field,
                                  std::span<const ReverbRows::Bundle> bundles) {
  const ZoneName name = field.zones[network_.firstEdge.size() - 1].name;
  routes_.clear();
  for (const ReverbRows::Bundle& bundle : bundles) {
    Route& route = routes_.emplace_back();
    route.isPlain = bundle.passage == Passage{};
    route.isWall = bundle.passage.isWall();
    route.isSky = bundle.zone == kSkyZone;
    if (!route.isPlain) route.crossing = changes.crossingOf(view, bundle.passage);
    const uint32_t other = field.zoneIndex.find(zoneOfBundle(name, bundle));
    if (other == GridIndex::kAbsent && !route.isSky && !route.isWall) {
      const float share = standInFor(zoneOfBundle(name, bundle), name);
      route.crossing.back = route.crossing.back + route.crossing.through * Float4::all(share);
      route.isPlain = route.isPlain && share == 0;
    }
    if (other == GridIndex::kAbsent || allAtMost(route.crossing.through, {0, 0, 0, 1})) continue;
    route.firstPatch = field.zones[other].firstPatch;
    route.patchCount = field.zones[other].patchCount;
    route.edge = edgeFrom(other);
  }
}

void NetworkBuilder::addLink(float area, uint32_t from, int lengthCode, uint16_t edge) {
  if (network_.links.size() == Network::kMostLinks) return;
  network_.links.push_back({area, static_cast<uint16_t>(from), static_cast<uint16_t>(lengthCode)});
  network_.edgeOfLink.push_back(edge);
}

void NetworkBuilder::addLink(float area, uint32_t from, int lengthCode, uint16_t edge, Float4 factor) {
  const std::array<float, 4> bands = factor.lanes();
  if (bands[0] + bands[1] + bands[2] == 0) return;
  if (network_.gains.size() == Network::kMostGains || (bands[0] == bands[1] && bands[1] == bands[2]))
    return addLink(area * bands[1], from, lengthCode, edge);
  network_.gains.push_back(network_.gains[lengthCode] * Float4(bands[0], bands[1], bands[2], 1));
  addLink(area, from, static_cast<int>(network_.gains.size() - 1), edge);
}

/// Returns the area that the patch has lost.
float NetworkBuilder::joinLinks(const Changes& changes, const Field& field,
                                std::span<const ReverbRows::Link> links, float keptInZone) {
  const auto own = static_cast<uint32_t>(network_.patches.size() - 1);
  const Place& here = places_[own];
  Float4 back;
  float lost = 0, backArea = 0, backMetres = 0;
  for (const ReverbRows::Link& link : links) {
    const Route& route = routes_[link.bundle];
    const bool isJoined = link.to < route.patchCount;
    const uint32_t from = isJoined ? route.firstPatch + link.to : own;
    float area = areas_[link.area];
    if (keptInZone < 1 && isJoined && route.edge == 0)
      lost += std::exchange(area, area * keptInZone) * (1 - keptInZone);
    const uint32_t parted = here.sides ^ places_[from].sides;
    if (route.isPlain && parted == 0) {
      if (isJoined) addLink(area, from, link.length, route.edge);
      continue;
    }
    Crossing crossing = route.crossing;
    if (route.isWall) crossing.through = crossing.through * lowest(here.perPassed, places_[from].perPassed);
    for (size_t bit = 0; !route.isWall && parted >> bit != 0; ++bit) {
      const Plug& plug = changes.plugs()[changes.plugs().size() - 1 - bit];
      const Vec3f centre = (plug.centre - field.listener).as<float>();
      if (((parted >> bit) & 1) == 0 || !plug.isBetween(here.at - centre, places_[from].at - centre))
        continue;
      crossing = {crossing.through * plug.crossing.through,
                  crossing.back + crossing.through * plug.crossing.back};
    }
    if (isJoined) addLink(area, from, link.length, route.edge, crossing.through);
    if (route.isSky) network_.patches.back().sky += area * middleOf(crossing.through);
    back = back + crossing.back * Float4::all(area);
    backArea += area * crossing.back.first();
    backMetres += area * crossing.back.first() * lengthOfCode(link.length) * (route.isSky ? 2.0F : 1.0F);
  }
  if (backArea > 0) addLink(1, own, codeOfLength(backMetres / backArea), 0, back);
  return lost;
}

bool NetworkBuilder::join(const ReverbView& view, const Changes& changes, const Field& field) {
  const auto index = static_cast<uint32_t>(network_.firstEdge.size() - 1);
  if (index == field.zones.size()) return true;
  const Field::Zone& zone = field.zones[index];
  edgeFrom(index);
  // A streamed square may have gone since it was chosen. Then its patches have no links.
  const ReverbRows* rows = view.rowsOf(zone.name);
  const ReverbRows::Zone baked = rows ? rows->zones[zone.name.z] : ReverbRows::Zone{};
  float keptInZone = 1;
  if (rows) {
    const auto bundles = std::span(rows->bundles).subspan(baked.firstBundle, baked.bundleCount);
    routeBundles(view, changes, field, bundles);
    // The wall that a hole took away is taken from the zone's links to itself.
    const float lostArea = changes.changeOf(zone.name).lostArea;
    for (const ReverbRows::Bundle& bundle : lostArea > 0 ? bundles : bundles.first(0)) {
      if (zoneOfBundle(zone.name, bundle) == zone.name && bundle.passage == Passage{})
        keptInZone = std::max(1 - lostArea / bundle.area, 0.0F);
    }
  }
  std::span<const HoleLink> holes = changes.holeLinksOf(zone.name);
  for (uint32_t i = 0; i < zone.patchCount; ++i) {
    const ReverbRows::Patch patch = rows ? rows->patches[baked.firstPatch + i] : ReverbRows::Patch{};
    Network::Patch& joined = network_.patches.emplace_back(Network::Patch{{}, patch.sky, index});
    float area = patch.area;
    if (rows)
      area -= joinLinks(changes, field, std::span(rows->links).subspan(patch.firstLink, patch.linkCount),
                        keptInZone);
    for (; !holes.empty() && holes.front().from.patch <= i; holes = holes.subspan(1)) {
      const HoleLink& hole = holes.front();
      uint32_t other = 0;
      const uint32_t from = field.patchIndexOf(hole.to, other);
      if (from != GridIndex::kAbsent) addLink(hole.area, from, codeOfLength(hole.length), edgeFrom(other));
      joined.sky += hole.to.zone.z == kSkyZone ? hole.area : 0;
      area += hole.area;
    }
    joined.gain =
        places_[zone.firstPatch + i].reflected * Float4(1, 1, 1) / Float4::all(std::max(area, 0.05F));
    network_.firstLink.push_back(static_cast<uint32_t>(network_.links.size()));
    view.level().spend(2 + patch.linkCount / 3);
  }
  network_.firstEdge.push_back(static_cast<uint32_t>(network_.edges.size()));
  view.level().spend(10 + baked.bundleCount);
  return false;
}

}  // namespace earshot
