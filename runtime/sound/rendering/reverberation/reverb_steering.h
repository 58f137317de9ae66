#pragma once

#include "runtime/sound/rendering/reverberation/reverb_group.h"
#include "runtime/sound/rendering/voice.h"

namespace earshot {

/// Plays a group's signals from a direction. A vector `from` of length r puts the share r of the power on two
/// points, one either side of it, and the rest all round. No signal goes to two loudspeakers, so they are
/// uncorrelated; on headphones and in AmbiX, only the two points reach more than one channel.
class ReverbSteering {
 public:
  ReverbSteering(const VoiceContext& context, const OutputStage& output, Memory* memory);

  static size_t signalCount(const OutputStage& output);

  /// `from` is in the head's frame.
  void play(const VoiceContext& context, ReverbGroup& group, Vec3 from);
  /// The next play() starts where it is told, without a glide.
  void stop() { isPlaying_ = false; }

 private:
  static constexpr size_t kPoints = 2;

  bool hasPoints() const { return output_.shape().pointBuses > 0; }
  void aim(const VoiceContext& context, Vec3 from);

  const OutputStage& output_;
  bool isPlaying_ = false;
  Vec3 aimedFrom_;
  Vector<float> allRound_;  ///< By channel: the power that a sound from all round has there.
  Vector<float> gains_, targets_, pointStorage_;
  std::array<Voice, kPoints> points_;
};

}  // namespace earshot
