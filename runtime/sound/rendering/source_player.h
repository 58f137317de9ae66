#pragma once

#include <optional>

#include "runtime/sound/rendering/aiming.h"
#include "runtime/sound/rendering/mailbox.h"
#include "runtime/sound/rendering/reverberation/reverb_send.h"

namespace earshot {

/// One source: its audio, a voice for each of its arrivals, and its send to the reverb.
class SourcePlayer {
 public:
  SourcePlayer(const VoiceContext& context, size_t longestDelay, Memory* memory);

  /// From any one thread.
  void post(const SoundState& state) { mailbox_.post(state); }

  /// `samples` is null for silence.
  void write(const float* samples, size_t offset, size_t frames);
  /// `reverb` is null if the renderer has none.
  void playQuantum(const VoiceContext& context, const AimingRules& rules, const ListenerState& listener,
                   bool hasListenerMoved, ReverbBank* reverb);

 private:
  /// Two more than the arrivals, for those that are fading out.
  static constexpr size_t kVoices = EARSHOT_MAX_ARRIVALS + 2;

  void assignVoices(const VoiceContext& context, const AimingRules& rules, const ListenerState& listener);

  bool isPlaying_ = false, needsAiming_ = false;
  int quantaSinceAiming_ = 0;
  SourceTape tape_;
  Vector<float> voiceStorage_;
  std::array<std::optional<uint32_t>, kVoices> arrivalIds_;
  std::array<Voice, kVoices> voices_;
  ReverbSend send_;
  Mailbox<SoundState> mailbox_;
};

}  // namespace earshot
