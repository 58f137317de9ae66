#pragma once

#include "runtime/sound/rendering/kernels.h"
#include "runtime/sound/rendering/reverberation/decay_mix.h"

namespace earshot {

/// The listener's own room, and a doorway on either side.
constexpr size_t kReverbGroups = 3;

/// A bus for each band of each reverberator, for this quantum and for some to come. A source adds its whole
/// signal to them, ahead of time by its reverb's delay, and the bands are filtered once for all sources.
class SendBuses {
 public:
  /// One group's buses for one quantum.
  struct Moment {
    std::array<std::array<Quantum, kDecayCount>, kBandCount> buses;
    std::array<uint32_t, kBandCount> fed{};  ///< A bit for each decay time whose bus is not silent.
  };

  /// `longestDelay` is in quanta.
  SendBuses(size_t longestDelay, Memory* memory);

  size_t longestDelay() const { return coming_.size() - 1; }

  /// The buses that will be played `delay` quanta from now.
  Moment& at(size_t delay, size_t group);
  /// This quantum's buses for one reverberator. Whoever takes them clears them.
  BandSignals take(size_t group, size_t decay);
  void advance();

 private:
  Vector<Moment> moments_;
  Vector<Moment*> spare_;  ///< The last one played is the next one fed, as it is still in the cache.
  Vector<std::array<Moment*, kReverbGroups>> coming_;  ///< A ring. Null where nothing was sent.
  size_t now_ = 0;
};

}  // namespace earshot
