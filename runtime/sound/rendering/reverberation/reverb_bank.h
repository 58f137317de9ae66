#pragma once

#include "runtime/sound/rendering/aiming.h"
#include "runtime/sound/rendering/reverberation/reverb_steering.h"
#include "runtime/sound/rendering/reverberation/send_queue.h"

namespace earshot {

/// The reverberators that all sources share. Their cost does not depend on how many sources there are.
class ReverbBank {
 public:
  ReverbBank(const VoiceContext& context, const AimingRules& rules, size_t sources, Memory* memory);

  /// In quanta.
  size_t longestDelay() const { return buses_.longestDelay(); }
  SendQueue& queue() { return queue_; }
  ReverbGroup& group(size_t index) { return groups_[index]; }

  /// The group for a source whose reverb comes from `from`, and that has been in `current`.
  size_t groupFor(Vec3f from, size_t current) const;

  /// Adds a quantum to the mixer, after the sources have sent theirs.
  void play(const VoiceContext& context, const ListenerState& listener);

 private:
  SendBuses buses_;
  SendQueue queue_;
  MergeMatrix merge_;
  NetworkPlan plan_;
  Vector<ReverbGroup> groups_;
  Vector<ReverbSteering> steerings_;
};

}  // namespace earshot
