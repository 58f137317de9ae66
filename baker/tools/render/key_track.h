#pragma once

#include <functional>
#include <vector>

#include "formats/vec.h"

namespace earshot {

class TomlValue;

/// What a scenario's keys can hold. What `place` and `turn` mean depends on whose keys they are.
struct KeyValues {
  Vec3 place, turn;
  double level = 0;
};

/// Values through time: straight between keys, and held before the first and after the last.
class KeyTrack {
 public:
  using ReadKey = std::function<void(const TomlValue& key, KeyValues& values, bool isFirst)>;

  KeyTrack() = default;
  /// Reads the `keys` of a table. Each key starts from the values of the one before.
  KeyTrack(const TomlValue& table, const ReadKey& readKey);

  bool empty() const { return times_.empty(); }
  KeyValues at(double time) const;

 private:
  std::vector<double> times_;
  std::vector<KeyValues> values_;
};

}  // namespace earshot
