#pragma once

#include "baker/tools/render/render_target.h"
#include "baker/tools/render/scenario_extent.h"
#include "baker/tools/render/sound_stream.h"
#include "baker/tools/render/stage_world.h"

namespace earshot {

/// Plays one source or bed of a scenario. Each of its channels is one of the renderer's sources.
class Performer {
 public:
  /// Its renderer sources and tracked points are numbered from `firstChannel` and `firstPoint`.
  Performer(const api::Scene& scene, const ScenarioSource& script, int sampleRate, size_t firstChannel,
            size_t firstPoint);

  size_t channelCount() const { return channels_.size(); }
  size_t pointCount() const { return script_.isBed ? 0 : extent_ ? parts_.size() : 1; }
  /// Empty if there is none.
  const std::string& warning() const { return warning_; }

  /// Before the world's update, and after it.
  void place(double time, Vec3 listener, StageWorld& world);
  void steer(double time, const StageWorld& world, const RenderTarget& target, api::Renderer& renderer) const;

  /// Reads the block that starts at frame `first`, and returns the frames of it, from and to, that sound.
  std::array<size_t, 2> read(uint64_t first, size_t frames);
  const float* samples(size_t channel) const { return channels_[channel].data(); }

 private:
  void openAudio();
  void placeBed();
  EarshotExtentHeard hear(size_t channel, const StageWorld& world) const;
  std::optional<EarshotReverb> hearReverb(size_t channel, const StageWorld& world) const;

  const ScenarioSource& script_;
  int sampleRate_;
  size_t firstChannel_, firstPoint_;
  std::optional<api::Extent> extent_;
  std::vector<EarshotExtentPart> parts_;  ///< By channel.
  std::vector<Loudspeaker> bed_;          ///< For each of the audio's channels.
  std::string warning_;
  std::unique_ptr<SoundStream> stream_;
  std::vector<float> interleaved_;
  std::vector<std::vector<float>> channels_;
};

}  // namespace earshot
