#include "baker/reverb/split_zones.h"

#include <algorithm>
#include <map>

namespace earshot {
namespace {

/// An anchor leaves if this much more of its view than of its zone's is of other places. The harder its
/// surfaces, the more a little mixing matters, and the less it takes.
double pullThatParts(const AnchorTally& anchor) {
  const double root = static_cast<double>(std::ranges::min(anchor.loss[0])) / kAbsorptionSteps;
  return std::clamp(1.9 * root * root, 0.03, 0.25);
}

/// A difference in a share of the view that the rays' scatter alone can make.
constexpr double kScatterOfAView = 0.02;

/// Areas by place: first the eight ways out of the square, and then its zones.
class Outlook {
 public:
  static constexpr size_t kFirstZone = 9;

  void add(size_t place, double area) {
    const auto found = std::ranges::find(areas_, place, &Area::first);
    (found == areas_.end() ? areas_.emplace_back(place, 0) : *found).second += area;
    whole_ += area;
  }

  /// The place that it sees more of than `usual` does, if by enough; or else `home`.
  size_t strongestPull(const Outlook& usual, size_t home, double enough) const {
    size_t strongest = home;
    double most = 0, all = 0;
    for (const auto& [place, area] : areas_) {
      const double pull =
          area / whole_ - std::ranges::find(usual.areas_, place, &Area::first)->second / usual.whole_;
      all += place == home ? 0 : std::max(pull - kScatterOfAView, 0.0);
      if (place == home || pull <= most) continue;
      strongest = place;
      most = pull;
    }
    return all > enough ? strongest : home;
  }

  void addSky(double area) { whole_ += area; }

 private:
  using Area = std::pair<size_t, double>;

  std::vector<Area> areas_;
  double whole_ = 0;
};

}  // namespace

void splitZones(SquareTally& tally) {
  std::vector<Outlook> ofAnchors(tally.anchors.size()), ofZones(tally.anchors.size());
  for (const RayCount& count : tally.counts) {
    if (count.passage.isWall() || count.to == RayCount::kSky) continue;
    const int way = 3 * std::clamp<int>(count.x, -1, 1) + std::clamp<int>(count.y, -1, 1);
    const size_t place = way != 0 ? 4 + way : Outlook::kFirstZone + tally.anchors[count.to].zone;
    ofAnchors[count.from].add(place, count.area);
    ofZones[tally.anchors[count.from].zone].add(place, count.area);
  }
  for (size_t i = 0; i < tally.anchors.size(); ++i) {
    for (const uint32_t sky : tally.anchors[i].sky) {
      // A link is half of what it will be once the rays from its other end are added.
      ofAnchors[i].addSky(sky / 2.0);
      ofZones[tally.anchors[i].zone].addSky(sky / 2.0);
    }
  }
  std::map<std::pair<uint16_t, size_t>, uint16_t> numbers;
  for (size_t i = 0; i < tally.anchors.size(); ++i) {
    uint16_t& zone = tally.anchors[i].zone;
    const size_t pull = ofAnchors[i].strongestPull(ofZones[zone], Outlook::kFirstZone + zone,
                                                   pullThatParts(tally.anchors[i]));
    zone = numbers.try_emplace({zone, pull}, static_cast<uint16_t>(numbers.size())).first->second;
  }
}

}  // namespace earshot
