#pragma once

#include <array>

#include "formats/level_info.h"
#include "runtime/sound/sources/spread.h"

namespace earshot {

/// Joins the arrivals of a source's parts. Those that overlap as the listener sees them become one wide
/// arrival; what comes through two different doors stays two.
class ArrivalGatherer {
 public:
  /// At most EARSHOT_MAX_ARRIVALS for each of EARSHOT_MAX_EXTENT_PARTS.
  void add(uint32_t index, const EarshotExtentPart& part, const EarshotArrival& arrival);
  EarshotExtentHeard gather();

 private:
  struct Item {
    uint32_t id;
    EarshotArrivalKind kind;
    Vec3 direction;
    double distance;
    EarshotSpread spread, opening;
    std::array<double, kBandCount> bandPower;
    double power;
    size_t group;
  };

  static bool overlap(const Item& a, const Item& b);
  std::span<Item> items() { return std::span(items_).first(count_); }
  void regroup(size_t from, size_t to);
  void foldWeakestGroups();
  EarshotSpread widestAllowed(size_t group);
  void join(size_t group, EarshotArrival& arrival, EarshotSpread& spread);

  std::array<Item, EARSHOT_MAX_EXTENT_PARTS * EARSHOT_MAX_ARRIVALS> items_;
  size_t count_ = 0;
};

}  // namespace earshot
