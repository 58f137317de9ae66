#include "runtime/sound/sources/gather.h"

#include "runtime/sound/sources/source_parts.h"

namespace earshot {
namespace {

/// Degrees: a smaller gap between two arrivals is not heard as one.
constexpr double kUnheardGap = 15;

double degreesBetween(Vec3 a, Vec3 b) { return std::acos(std::clamp(dot(a, b), -1.0, 1.0)) / kDegree; }

/// A part's spread when its sound has come `stretch` times as far as the straight line.
float spreadFromAfar(float degrees, double stretch) {
  return static_cast<float>(degrees / std::max(stretch, 1.0));
}

}  // namespace

void ArrivalGatherer::add(uint32_t index, const EarshotExtentPart& part, const EarshotArrival& arrival) {
  Item& item = items_[count_];
  item.id = arrival.id * EARSHOT_MAX_EXTENT_PARTS + index;
  item.kind = arrival.kind;
  item.direction = unitOr({arrival.direction.x, arrival.direction.y, arrival.direction.z}, kAhead);
  item.distance = std::max<double>(arrival.distance, kNearestPart);
  item.opening = openingSpread(arrival);
  const double stretch = item.distance / part.distance;
  item.spread =
      narrowerOf({spreadFromAfar(part.spread.width, stretch), spreadFromAfar(part.spread.height, stretch)},
                 item.opening);
  item.power = 0;
  for (int band = 0; band < kBandCount; ++band) {
    const double amplitude = arrival.gain[band] / item.distance * part.correction[band];
    item.bandPower[band] = arrival.weight * amplitude * amplitude;
    item.power += item.bandPower[band];
  }
  item.group = count_;
  if (item.power > 1e-30) ++count_;
}

bool ArrivalGatherer::overlap(const Item& a, const Item& b) {
  if (a.kind == EARSHOT_ARRIVAL_TRANSMITTED || b.kind == EARSHOT_ARRIVAL_TRANSMITTED) return a.kind == b.kind;
  const auto reachOf = [](const Item& item) { return std::max(item.spread.width, item.spread.height) / 2; };
  // The two jambs of one door belong together, however narrow each arrival is.
  const double door = std::min(a.opening.width, b.opening.width);
  return degreesBetween(a.direction, b.direction) <
         kUnheardGap + std::max<double>(reachOf(a) + reachOf(b), door < 360 ? door : 0);
}

void ArrivalGatherer::regroup(size_t from, size_t to) {
  for (Item& item : items()) item.group = item.group == from ? to : item.group;
}

void ArrivalGatherer::foldWeakestGroups() {
  for (;;) {
    std::array<double, std::tuple_size_v<decltype(items_)>> powers{};
    for (const Item& item : items()) powers[item.group] += item.power;
    if (std::ranges::count_if(powers, [](double power) { return power > 0; }) <= EARSHOT_MAX_ARRIVALS) return;
    const Item& weakest =
        *std::ranges::min_element(items(), {}, [&](const Item& item) { return powers[item.group]; });
    const Item& nearest = *std::ranges::max_element(items(), {}, [&](const Item& item) {
      return item.group == weakest.group ? -2 : dot(item.direction, weakest.direction);
    });
    regroup(weakest.group, nearest.group);
  }
}

/// The group's widest opening, if every member comes through it. A part that is seen straight through a door
/// knows nothing of the door, but its hidden neighbours do.
EarshotSpread ArrivalGatherer::widestAllowed(size_t group) {
  constexpr EarshotSpread kNoLimit{360, 180};
  const Item* widest = nullptr;
  for (const Item& item : items()) {
    const bool hasOpening = item.group == group && item.opening.width < kNoLimit.width;
    if (hasOpening && (!widest || item.opening.width > widest->opening.width)) widest = &item;
  }
  if (!widest) return kNoLimit;
  for (const Item& item : items()) {
    const double apart =
        std::remainder(anglesOf(item.direction).azimuth - anglesOf(widest->direction).azimuth, 360.0);
    if (item.group == group && std::abs(apart) > widest->opening.width + kUnheardGap) return kNoLimit;
  }
  return widest->opening;
}

void ArrivalGatherer::join(size_t group, EarshotArrival& arrival, EarshotSpread& spread) {
  Item sum{items_[group].id, items_[group].kind};
  for (const Item& item : items()) {
    if (item.group != group) continue;
    sum.kind = std::min(sum.kind, item.kind);
    sum.direction = sum.direction + item.direction * item.power;
    sum.distance += item.distance * item.power;
    sum.power += item.power;
    for (int band = 0; band < kBandCount; ++band) sum.bandPower[band] += item.bandPower[band];
  }
  const Vec3 direction = unitOr(sum.direction / sum.power, items_[group].direction);
  const double range = sum.distance / sum.power;
  arrival = {sum.id, sum.kind, 1, static_cast<float>(range), {direction.x, direction.y, direction.z}};
  for (int band = 0; band < kBandCount; ++band) {
    arrival.gain[band] = static_cast<float>(std::sqrt(sum.bandPower[band]) * range);
  }
  // The width of an even spread with the same variance, which is the square of its width over 12.
  const Angles centre = anglesOf(direction);
  double width = 0, height = 0;
  for (const Item& item : items()) {
    if (item.group != group) continue;
    const Angles angles = anglesOf(item.direction);
    const double aside = std::remainder(angles.azimuth - centre.azimuth, 360.0),
                 up = angles.elevation - centre.elevation;
    width += item.power / sum.power * (12 * aside * aside + item.spread.width * item.spread.width);
    height += item.power / sum.power * (12 * up * up + item.spread.height * item.spread.height);
  }
  spread = narrowerOf({static_cast<float>(std::sqrt(width)), static_cast<float>(std::sqrt(height))},
                      widestAllowed(group));
}

EarshotExtentHeard ArrivalGatherer::gather() {
  for (const Item& item : items()) {
    for (const Item& earlier : std::span<const Item>(items_.data(), &item)) {
      if (item.group == earlier.group || !overlap(item, earlier)) continue;
      regroup(std::max(item.group, earlier.group), std::min(item.group, earlier.group));
    }
  }
  foldWeakestGroups();
  EarshotExtentHeard heard{};
  for (size_t i = 0; i < count_; ++i) {
    if (items_[i].group != i) continue;
    join(i, heard.arrivals[heard.arrival_count], heard.spreads[heard.arrival_count]);
    ++heard.arrival_count;
  }
  return heard;
}

}  // namespace earshot
