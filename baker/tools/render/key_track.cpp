#include "baker/tools/render/key_track.h"

#include "baker/base/text/toml_value.h"

namespace earshot {

KeyTrack::KeyTrack(const TomlValue& table, const ReadKey& readKey) {
  KeyValues values;
  for (const TomlValue& key : table.list("keys")) {
    const TomlValue time = key.at("time");
    if (!empty() && time.number() < times_.back()) time.fail("it is earlier than the key before");
    readKey(key, values, empty());
    times_.push_back(time.number(-1e9, 1e9));
    values_.push_back(values);
  }
}

KeyValues KeyTrack::at(double time) const {
  if (empty()) return {};
  const size_t next = std::ranges::upper_bound(times_, time) - times_.begin();
  if (next == 0 || next == times_.size()) return next == 0 ? values_.front() : values_.back();
  const KeyValues &a = values_[next - 1], &b = values_[next];
  const double share = (time - times_[next - 1]) / (times_[next] - times_[next - 1]);
  return {mix(a.place, b.place, share), mix(a.turn, b.turn, share), a.level + (b.level - a.level) * share};
}

}  // namespace earshot
