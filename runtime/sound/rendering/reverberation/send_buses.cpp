#include "runtime/sound/rendering/reverberation/send_buses.h"

#include <cassert>

namespace earshot {

SendBuses::SendBuses(size_t longestDelay, Memory* memory)
    : moments_((longestDelay + 1) * kReverbGroups, memory),
      spare_(memory),
      coming_(longestDelay + 1, memory) {
  spare_.reserve(moments_.size());
  for (Moment& moment : moments_) spare_.push_back(&moment);
}

SendBuses::Moment& SendBuses::at(size_t delay, size_t group) {
  assert(delay <= longestDelay());
  Moment*& moment = coming_[(now_ + delay) % coming_.size()][group];
  if (!moment) {
    moment = spare_.back();
    spare_.pop_back();
  }
  return *moment;
}

BandSignals SendBuses::take(size_t group, size_t decay) {
  BandSignals bands{};
  Moment* moment = coming_[now_][group];
  for (size_t band = 0; moment && band < kBandCount; ++band) {
    if ((moment->fed[band] >> decay & 1) != 0) bands[band] = moment->buses[band][decay].data();
  }
  return bands;
}

void SendBuses::advance() {
  for (Moment*& moment : coming_[now_]) {
    if (!moment) continue;
    moment->fed = {};
    spare_.push_back(moment);
    moment = nullptr;
  }
  now_ = (now_ + 1) % coming_.size();
}

}  // namespace earshot
