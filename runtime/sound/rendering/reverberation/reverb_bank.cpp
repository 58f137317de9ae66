#include "runtime/sound/rendering/reverberation/reverb_bank.h"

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

ReverbBank::ReverbBank(const VoiceContext& context, const AimingRules& rules, size_t sources, Memory* memory)
    : buses_(static_cast<size_t>(kLongestReverbDelay * rules.sampleRate / kQuantum), memory),
      // A source that changes its buses feeds the old and the new.
      queue_(2 * sources, buses_.longestDelay(), memory),
      merge_(bandMergeAt(rules.sampleRate)),
      plan_(rules.sampleRate),
      groups_(memory),
      steerings_(memory) {
  groups_.reserve(kReverbGroups);
  steerings_.reserve(kReverbGroups);
  for (size_t i = 0; i < kReverbGroups; ++i) {
    groups_.emplace_back(plan_, rules.sampleRate, ReverbSteering::signalCount(rules.output), memory);
    steerings_.emplace_back(context, rules.output, memory);
  }
}

size_t ReverbBank::groupFor(Vec3f from, size_t current) const {
  double loudest = 0;
  for (const ReverbGroup& group : groups_) loudest = std::max(loudest, group.energy());
  std::array<double, kReverbGroups> gaps;
  for (size_t i = 0; i < kReverbGroups; ++i) {
    gaps[i] = distance(groups_[i].from(), Vec3{from.x, from.y, from.z});
    if (groups_[i].energy() <= kMaskedGroup * loudest) gaps[i] = std::min(gaps[i], kGroupReach);
  }
  gaps[current] -= kGroupLoyalty;
  return std::min_element(gaps.begin(), gaps.end()) - gaps.begin();
}

void ReverbBank::play(const VoiceContext& context, const ListenerState& listener) {
  queue_.mixInto(context.kernels, buses_);
  plan_.advance();
  for (size_t i = 0; i < kReverbGroups; ++i) {
    if (groups_[i].run(context.kernels, plan_, merge_, buses_, i)) {
      steerings_[i].play(context, groups_[i],
                         listener.head.frame.toLocal(listener.body.toLocal(groups_[i].from())));
    } else {
      steerings_[i].stop();
    }
  }
  buses_.advance();
}

}  // namespace earshot
