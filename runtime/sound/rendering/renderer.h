#pragma once

#include <deque>

#include "runtime/sound/rendering/source_player.h"

namespace earshot {

/// Cuts the caller's blocks into quanta, plays every source into the mixer, and hands the mix back.
class Renderer {
 public:
  /// `config` has been checked.
  Renderer(const OutputStage& output, const EarshotRendererConfig& config, Memory* memory);

  size_t channelCount() const { return mixed_.size(); }
  size_t sourceCount() const { return sources_.size(); }
  bool playsReverb() const { return reverb_.has_value(); }
  size_t latency() const;

  void setListener(const ListenerState& listener) { listener_.post(listener); }
  void setSource(size_t source, const SoundState& state) { sources_[source].post(state); }

  void process(std::span<const float* const> inputs, size_t frames, float* output);

 private:
  void renderQuantum();

  Mixer mixer_;
  VoiceContext context_;
  AimingRules rules_;
  bool isPlanar_;
  std::optional<ReverbBank> reverb_;
  Mailbox<ListenerState> listener_;
  std::pmr::deque<SourcePlayer> sources_;
  Vector<Quantum> mixed_;  ///< The last quantum's, by channel. It goes out while the next one comes in.
  size_t offset_ = 0;
};

}  // namespace earshot
