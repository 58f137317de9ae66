#include "runtime/sound/reverberation/reverb_bank.h"

#include "runtime/sound/rendering/band_split.h"

namespace earshot {
namespace {

/// Seconds: a first reflection from a wall 20 m away. Later ones come this soon.
constexpr double kLongestReverbDelay = 0.12;
/// A source starts a group of its own if its `from` is this far from every other's, which is 25° at a
/// doorway.
constexpr double kGroupReach = 0.4;
/// A source stays in its group until another is nearer by this much, so that it does not go to and fro.
constexpr double kGroupLoyalty = 0.1;
/// A group may be taken over when it is 40 dB below the loudest, where that one's tail hides its move.
constexpr double kMaskedGroup = 1e-4;

}  // namespace

ReverbBank::ReverbBank(const VoiceContext& context, const AimingRules& rules, Memory* memory)
    : longestDelay_(static_cast<size_t>(kLongestReverbDelay * rules.sampleRate / kQuantum)),
      merge_(bandMergeOf(context.split)),
      plan_(rules.sampleRate),
      groups_(memory),
      steerings_(memory) {
  groups_.reserve(kGroups);
  steerings_.reserve(kGroups);
  for (size_t i = 0; i < kGroups; ++i) {
    groups_.emplace_back(plan_, rules.sampleRate, longestDelay_, ReverbSteering::signalCount(rules.output),
                         memory);
    steerings_.emplace_back(context, rules.output, memory);
  }
}

ReverbGroup& ReverbBank::groupFor(Vec3f from, const ReverbGroup* current) {
  double loudest = 0;
  for (const ReverbGroup& group : groups_) loudest = std::max(loudest, group.energy());
  ReverbGroup* nearest = nullptr;
  double nearestGap = 0;
  for (ReverbGroup& group : groups_) {
    double gap = distance(group.from(), Vec3{from.x, from.y, from.z});
    if (group.energy() <= kMaskedGroup * loudest) gap = std::min(gap, kGroupReach);
    if (&group == current) gap -= kGroupLoyalty;
    if (nearest && gap >= nearestGap) continue;
    nearest = &group;
    nearestGap = gap;
  }
  return *nearest;
}

void ReverbBank::play(const VoiceContext& context, const ListenerState& listener) {
  plan_.advance();
  for (size_t i = 0; i < kGroups; ++i) {
    if (groups_[i].run(context.kernels, plan_, merge_)) {
      steerings_[i].play(context, groups_[i],
                         listener.head.frame.toLocal(listener.body.toLocal(groups_[i].from())));
    } else {
      steerings_[i].stop();
    }
  }
}

}  // namespace earshot
