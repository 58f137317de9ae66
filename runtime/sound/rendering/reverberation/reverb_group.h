#pragma once

#include "runtime/sound/rendering/bus_bank.h"
#include "runtime/sound/rendering/reverberation/reverberator.h"
#include "runtime/sound/rendering/reverberation/send_buses.h"

namespace earshot {

/// A reverberator of each decay time, for the sources whose reverb comes from about the same way. It is heard
/// from the mean of their directions, each weighed by the energy that the source has ringing in it.
class ReverbGroup {
 public:
  /// `signals` is how many uncorrelated ones it makes.
  ReverbGroup(const NetworkPlan& plan, double sampleRate, size_t signals, Memory* memory);

  /// Counts energy that was sent this quantum, which falls as ReverbAim::fading says.
  void count(double energy, double fading, Vec3f from) {
    energy_ += energy;
    loss_ += energy * fading;
    pull_ = pull_ + Vec3{from.x, from.y, from.z} * energy;
  }

  /// About how much is ringing.
  double energy() const { return energy_; }
  /// In the world, as in EarshotReverb.
  Vec3 from() const { return energy_ > 0 ? pull_ * (1 / energy_) : lastFrom_; }

  /// Makes a quantum of each signal. Returns false, and makes none, if nothing rings.
  bool run(const Kernels& kernels, const NetworkPlan& plan, const MergeMatrix& merge, SendBuses& buses,
           size_t group);
  const float* signal(size_t index) { return signals_.bus(index); }

 private:
  /// A signal beyond the networks' own outputs: all of those, each at a delay of its own.
  struct Blend {
    std::array<uint32_t, kNetworkLines> places;
    std::array<float, kNetworkLines> gains;
  };

  void fade();

  double secondsPerQuantum_;
  double energy_ = 0, loss_ = 0;
  Vec3 pull_, lastFrom_;
  Vector<Reverberator> reverberators_;
  BusBank signals_;
  Vector<Blend> blends_;
};

}  // namespace earshot
