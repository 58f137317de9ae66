#include "runtime/sound/rendering/renderer.h"

#include "runtime/sound/rendering/band_split.h"

namespace earshot {
namespace {

/// Seconds, for each of the delay's two glides: long enough to smooth updates that come 30 times a second.
constexpr double kDelayGlideTime = 0.03;

float glideRate(double seconds, double sampleRate) {
  return static_cast<float>(1 - std::exp(-kQuantum / (seconds * sampleRate)));
}

}  // namespace

Renderer::Renderer(const OutputStage& output, const EarshotRendererConfig& config, Memory* memory)
    : mixer_(output, config.decorrelation != 0, memory),
      context_{chooseKernels(config.portable != 0),
               bandSplitAt(config.sample_rate),
               glideRate(config.smoothing_time, config.sample_rate),
               glideRate(kDelayGlideTime, config.sample_rate),
               output.shape().earPast,
               mixer_},
      rules_{output, static_cast<double>(config.sample_rate),
             config.sample_rate / double{config.speed_of_sound}, 0, config.decorrelation != 0},
      isPlanar_(config.planar != 0),
      sources_(memory),
      mixed_(output.shape().channels, memory) {
  rules_.longestDelay = config.max_delay_distance * rules_.framesPerMetre;
  if (config.reverb) reverb_.emplace(context_, rules_, config.max_sources, memory);
  while (sources_.size() < config.max_sources) {
    sources_.emplace_back(context_, static_cast<size_t>(rules_.longestDelay), memory);
  }
}

size_t Renderer::latency() const {
  return kQuantum + SourceTape::kFadeFrames + mixer_.latency() + rules_.output.shape().latency;
}

void Renderer::process(std::span<const float* const> inputs, size_t frames, float* output) {
  const size_t frameStride = isPlanar_ ? 1 : channelCount(), channelStride = isPlanar_ ? frames : 1;
  for (size_t done = 0; done < frames;) {
    const size_t count = std::min(frames - done, kQuantum - offset_);
    for (size_t i = 0; SourcePlayer & source : sources_) {
      source.write(i < inputs.size() && inputs[i] ? inputs[i] + done : nullptr, offset_, count);
      ++i;
    }
    for (size_t channel = 0; channel < channelCount(); ++channel) {
      float* first = output + channel * channelStride + done * frameStride;
      for (size_t i = 0; i < count; ++i) first[i * frameStride] = mixed_[channel][offset_ + i];
    }
    done += count;
    offset_ = (offset_ + count) % kQuantum;
    if (offset_ == 0) renderQuantum();
  }
}

void Renderer::renderQuantum() {
  const bool hasListenerMoved = listener_.collect();
  for (SourcePlayer& source : sources_)
    source.playQuantum(context_, rules_, listener_.newest(), hasListenerMoved, reverb_ ? &*reverb_ : nullptr);
  if (reverb_) reverb_->play(context_, listener_.newest());
  mixer_.mixDown(context_.kernels, mixed_);
}

}  // namespace earshot
