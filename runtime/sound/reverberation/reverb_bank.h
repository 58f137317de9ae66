#pragma once

#include "runtime/sound/rendering/aiming.h"
#include "runtime/sound/reverberation/reverb_steering.h"

namespace earshot {

/// The reverberators that all sources share. Their cost does not depend on how many sources there are.
class ReverbBank {
 public:
  /// The listener's own room, and a doorway on either side.
  static constexpr size_t kGroups = 3;

  ReverbBank(const VoiceContext& context, const AimingRules& rules, Memory* memory);

  /// In quanta.
  size_t longestDelay() const { return longestDelay_; }

  /// The group for a source whose reverb comes from `from`, and that has been in `current`.
  ReverbGroup& groupFor(Vec3f from, const ReverbGroup* current);

  /// Adds a quantum to the mixer, after the sources have sent theirs.
  void play(const VoiceContext& context, const ListenerState& listener);

 private:
  size_t longestDelay_;
  MergeMatrix merge_;
  NetworkPlan plan_;
  Vector<ReverbGroup> groups_;
  Vector<ReverbSteering> steerings_;
};

}  // namespace earshot
