#include "runtime/sound/panning/zones.h"

#include "runtime/sound/panning/angles.h"

namespace earshot {
namespace {

constexpr double kZoneSlack = 1e-6;

double withinOneTurn(double degrees) { return degrees - 360 * std::floor(degrees / 360); }

bool betweenZoneBounds(double value, double least, double most) {
  return value > least - kZoneSlack && value < most + kZoneSlack;
}

bool zoneMarks(const EarshotZone& zone, const Loudspeaker& speaker) {
  if (zone.kind == EARSHOT_ZONE_BOX) {
    const Vec3 n = directionOf({speaker.azimuth, speaker.elevation});
    return betweenZoneBounds(n.x, zone.low.x, zone.high.x) &&
           betweenZoneBounds(n.y, zone.low.y, zone.high.y) && betweenZoneBounds(n.z, zone.low.z, zone.high.z);
  }
  if (!betweenZoneBounds(speaker.elevation, zone.min_elevation, zone.max_elevation)) return false;
  if (std::abs(speaker.elevation) > 90 - kZoneSlack) return true;
  double span = withinOneTurn(zone.max_azimuth - zone.min_azimuth);
  if (span == 0 && zone.max_azimuth > zone.min_azimuth) span = 360;
  return withinOneTurn(speaker.azimuth - zone.min_azimuth + kZoneSlack) <= span + 2 * kZoneSlack;
}

}  // namespace

ChannelMask excludedByZones(const Layout& layout, std::span<const EarshotZone> zones, ChannelMask marked) {
  for (size_t i = 0; i < layout.speakers.size(); ++i) {
    const Loudspeaker& speaker = layout.speakers[i];
    const auto marks = [&](const EarshotZone& zone) { return zoneMarks(zone, speaker); };
    if (speaker.lfe || !(holdsChannel(marked, i) || std::ranges::any_of(zones, marks))) continue;
    const Vec3 at = speaker.position;
    const bool takesItsRow = std::abs(at.x) == 1 && std::abs(at.y) != 1;
    for (size_t k = 0; k < layout.speakers.size(); ++k) {
      const Vec3 other = layout.speakers[k].position;
      if (k == i || (takesItsRow && other.y == at.y && other.z == at.z)) marked |= ChannelMask{1} << k;
    }
  }
  return layout.panned(marked) == 0 ? 0 : marked & layout.panned();
}

}  // namespace earshot
