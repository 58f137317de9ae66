#include "runtime/reverb/balance.h"

#include <utility>

namespace earshot {
namespace {

/// Keeps sums clear of denormal numbers, which are slow, and of division by zero.
constexpr float kLeastEnergy = 1e-18F;
/// Quick changes have died away after this many turns.
constexpr uint32_t kTurnsBetweenLeaps = 6;
/// No leap is longer than 50 turns would go.
constexpr float kSlowestRatio = 0.98F;

Float4 atLeastSome(Float4 energy) { return highest(energy, Float4::all(kLeastEnergy)); }

}  // namespace

Balance::Balance(Network& network, Memory* memory)
    : network_(network),
      zones_(kMostFieldZones, memory),
      drive_(kMostFieldPatches, memory),
      driveHeading_(kMostFieldPatches, memory),
      laterHeading_(kMostFieldPatches, memory) {}

void Balance::start(Field& field) {
  std::fill_n(field.first.begin(), network_.patches.size(), Float4());
  std::fill_n(field.heading.begin(), network_.patches.size(), Float4());
  // Any even guess will do, and one that is too low leaves far zones to be filled from near ones.
  std::fill_n(field.later.begin(), network_.patches.size(), Float4(1e-8F, 1e-8F, 1e-8F));
  std::fill_n(zones_.begin(), field.zones.size(), Zone{});
  std::fill_n(drive_.begin(), network_.patches.size(), Float4());
  std::fill_n(driveHeading_.begin(), network_.patches.size(), Float4());
}

uint32_t Balance::light(const ReverbModel& model, const Glimpse& glimpse, Vec3f heading, Field& field) {
  uint32_t zone = 0;
  const uint32_t patch = field.patchIndexOf(glimpse.name, zone);
  if (patch == GridIndex::kAbsent) return patch;
  const Float4 given =
      model.afterAir(glimpse.distance) * network_.patches[patch].gain * Float4::all(glimpse.share);
  field.first[patch] = given + Float4(0, 0, 0, glimpse.distance);
  field.heading[patch] = Float4(heading) * given.spread<1>();
  return patch;
}

uint32_t Balance::measure(uint32_t index, const Field& field, bool isTimed) {
  const Field::Zone& span = field.zones[index];
  const std::span edges =
      std::span(network_.edges)
          .subspan(network_.firstEdge[index], network_.firstEdge[index + 1] - network_.firstEdge[index]);
  for (Network::Edge& edge : edges) edge.flow = edge.metres = {};
  Zone& zone = zones_[index];
  zone.drive = zone.driveHeading = zone.held = zone.size = zone.squares = zone.change = {};
  zone.scale = Float4::all(1);
  for (uint32_t patch = span.firstPatch; patch < span.firstPatch + span.patchCount; ++patch) {
    zone.drive = zone.drive + drive_[patch];
    zone.driveHeading = zone.driveHeading + driveHeading_[patch];
    const Float4 size = Float4::all(1) / atLeastSome(network_.patches[patch].gain);
    zone.size = zone.size + size;
    zone.held = zone.held + field.later[patch] * size;
  }
  const uint32_t first = network_.firstLink[span.firstPatch],
                 end = network_.firstLink[span.firstPatch + span.patchCount];
  const Network::Link* links = network_.links.data();
  const uint16_t* edgeOf = network_.edgeOfLink.data();
  const Float4 *gains = network_.gains.data(), *later = field.later.data();
  for (uint32_t i = first; i < end; ++i) {
    const Float4 gain = gains[links[i].gain], flow = gain * Float4::all(links[i].area) * later[links[i].from];
    Network::Edge& edge = edges[edgeOf[i]];
    edge.flow = edge.flow + flow;
    if (!isTimed) continue;
    const Float4 metres = gain.spread<3>();
    edge.metres = edge.metres + flow * metres;
    if (edgeOf[i] == 0) zone.squares = zone.squares + flow * metres * metres;
  }
  return 4 + span.patchCount / 2 + (end - first) / (isTimed ? 4 : 7);
}

uint32_t Balance::rescale(const Field& field, uint32_t turn, bool& isSettled) {
  const size_t count = field.zones.size();
  Float4 driven, lost;
  for (size_t index = 0; index < count; ++index) {
    Zone& zone = zones_[index];
    const uint32_t own = network_.firstEdge[index];
    Float4 gets = zone.drive;
    for (uint32_t i = own + 1; i < network_.firstEdge[index + 1]; ++i)
      gets = gets + network_.edges[i].flow * zones_[network_.edges[i].from].scale;
    const Float4 keeps =
        highest(zone.held - network_.edges[own].flow, atLeastSome(zone.held * Float4::all(1e-3F)));
    const Float4 scale = lowest(atLeastSome(gets / keeps), Float4::all(1e12F));
    zone.before = std::exchange(zone.scale, scale);
    driven = driven + zone.drive;
    lost = lost + scale * highest(zone.held - zone.leaving, {});
  }
  // The whole field must lose what it is given. That settles a hall of many zones at once.
  const Float4 all = lowest(highest(driven / atLeastSome(lost), Float4::all(0.7F)), Float4::all(1.5F));
  Float4 most, along, across;
  for (Zone& zone : std::span(zones_).first(count)) {
    zone.scale = zone.scale * all;
    const Float4 change = (zone.scale - zone.before) / highest(zone.scale, zone.before);
    most = highest(most, magnitudes(change));
    along = along + change * zone.change;
    across = across + zone.change * zone.change;
    zone.change = change;
  }
  // Hard rooms trade energy slowly, and the changes then shrink by a steady ratio. Aitken's step adds up the
  // rest.
  const Float4 one = Float4::all(1);
  const Float4 ratio = lowest(highest(along / atLeastSome(across), {}), Float4::all(kSlowestRatio)),
               rest = ratio / (one - ratio);
  const bool isSteady = turn % kTurnsBetweenLeaps == kTurnsBetweenLeaps - 1;
  isSettled = isSteady && allAtMost(most * rest, {0.01F, 0.01F, 0.03F, 1e30F});
  for (Zone& zone : std::span(zones_).first(isSteady ? count : 0))
    zone.scale = zone.scale * lowest(highest(one + zone.change * rest, Float4::all(0.5F)), Float4::all(2));
  return static_cast<uint32_t>(count + network_.edges.size() / 9);
}

uint32_t Balance::steer(const Field& field, bool& isSettled) {
  Float4 change;
  for (size_t index = 0; index < field.zones.size(); ++index) {
    Zone& zone = zones_[index];
    Float4 sum = zone.driveHeading, gets = zone.drive.spread<1>();
    for (uint32_t i = network_.firstEdge[index] + 1; i < network_.firstEdge[index + 1]; ++i) {
      const Zone& from = zones_[network_.edges[i].from];
      const Float4 flow = (network_.edges[i].flow * from.scale).spread<1>();
      sum = sum + flow * from.heading;
      gets = gets + flow;
    }
    const Float4 heading = sum / atLeastSome(gets);
    change = highest(change, magnitudes(heading - zone.heading));
    zone.heading = heading;
  }
  isSettled = allAtMost(change, Float4::all(0.004F));
  return static_cast<uint32_t>(field.zones.size() + network_.edges.size() / 7);
}

uint32_t Balance::applyScale(uint32_t index, Field& field, bool withHeading) {
  const Field::Zone& span = field.zones[index];
  const Float4 scale = zones_[index].scale * Float4(1, 1, 1);
  for (uint32_t patch = span.firstPatch; patch < span.firstPatch + span.patchCount; ++patch) {
    field.later[patch] = highest(field.later[patch] * scale, {kLeastEnergy, kLeastEnergy, kLeastEnergy});
    if (withHeading) laterHeading_[patch] = zones_[index].heading * field.later[patch].spread<1>();
  }
  return 1 + span.patchCount / 8;
}

uint32_t Balance::sweep(uint32_t index, Field& field, bool withHeading) {
  const Field::Zone& span = field.zones[index];
  const Network::Link* links = network_.links.data();
  const Float4* gains = network_.gains.data();
  Float4 *later = field.later.data(), *headings = laterHeading_.data();
  for (uint32_t patch = span.firstPatch; patch < span.firstPatch + span.patchCount; ++patch) {
    Float4 sum = drive_[patch], heading = driveHeading_[patch];
    for (uint32_t i = network_.firstLink[patch], end = network_.firstLink[patch + 1]; i < end; ++i) {
      const Float4 passed = gains[links[i].gain] * Float4::all(links[i].area);
      sum = sum + passed * later[links[i].from];
      if (withHeading) heading = heading + passed.spread<1>() * headings[links[i].from];
    }
    const Float4 gain = network_.patches[patch].gain;
    later[patch] = lowest(highest(sum * gain, {kLeastEnergy, kLeastEnergy, kLeastEnergy}), Float4::all(1e6F));
    if (withHeading) headings[patch] = heading * gain.spread<1>();
  }
  const uint32_t linkCount =
      network_.firstLink[span.firstPatch + span.patchCount] - network_.firstLink[span.firstPatch];
  return 2 + span.patchCount / 2 + linkCount / (withHeading ? 9 : 13);
}

uint32_t Balance::finish(uint32_t index, Field& field) {
  const Field::Zone& span = field.zones[index];
  for (uint32_t patch = span.firstPatch; patch < span.firstPatch + span.patchCount; ++patch) {
    field.heading[patch] = field.heading[patch] + laterHeading_[patch];
    field.outdoors += network_.patches[patch].sky * middleOf(field.first[patch] + field.later[patch]);
  }
  field.outdoors = std::min(field.outdoors, 1.0F);
  return 1 + span.patchCount / 4;
}

uint32_t Balance::sumLeaving(const Field& field) {
  for (size_t index = 0; index < field.zones.size(); ++index) zones_[index].leaving = {};
  for (const Network::Edge& edge : network_.edges)
    zones_[edge.from].leaving = zones_[edge.from].leaving + edge.flow;
  return static_cast<uint32_t>(network_.edges.size() / 8);
}

}  // namespace earshot
