#include "baker/tools/render/performer.h"

#include <numeric>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/tools/render/api_vectors.h"
#include "baker/tools/render/bed_channels.h"
#include "baker/tools/render/synth.h"

namespace earshot {

Performer::Performer(const api::Scene& scene, const ScenarioSource& script, int sampleRate,
                     size_t firstChannel, size_t firstPoint)
    : script_(script),
      sampleRate_(sampleRate),
      firstChannel_(firstChannel),
      firstPoint_(firstPoint),
      extent_(makeExtent(scene, script)) {
  try {
    openAudio();
    if (script.isBed) placeBed();
  } catch (const UserError& fault) {
    throw UserError(script.audio.file.where + ": " + fault.what());
  }
  if (extent_) parts_.resize(channels_.size() * script.parts);
}

void Performer::openAudio() {
  const ScenarioAudio& audio = script_.audio;
  size_t channels = script_.bedLayout ? script_.bedLayout->speakers.size()
                    : extent_         ? extent_->channelCount()
                                      : 1;
  stream_ = audio.synth.empty() ? openSoundFile(audio.file.text, sampleRate_, audio.loop)
                                : openSynth({audio.synth, audio.frequency, sampleRate_, channels,
                                             static_cast<unsigned>(firstChannel_), audio.loop});
  const size_t given = stream_->channelCount();
  if (script_.isBed && !script_.bedLayout) channels = given;
  channels_.resize(channels);
  if (given == channels || (!script_.isBed && (given == 1 || channels == 1))) return;
  throw UserError(audio.file.text, fmt::format("its channel count is {}, but the {} has {}", given,
                                               script_.isBed ? "bed" : "extent", channels));
}

void Performer::placeBed() {
  const ScenarioName& file = script_.audio.file;
  const std::vector<int> places = stream_->channelPlaces();
  if (!script_.bedLayout && std::ranges::min(places) < 0)
    throw UserError(file.text, "it does not say where each channel plays from; give the bed a layout");
  BedChannels bed = placeBedChannels(script_.bedLayout, places);
  bed_ = std::move(bed.speakers);
  if (bed.strays.empty()) return;
  warning_ =
      fmt::format("{}: {} has channels that the bed's layout lacks ({}). They play from where the file says",
                  file.where, file.text, bed.strays);
}

void Performer::place(double time, Vec3 listener, StageWorld& world) {
  const KeyValues key = script_.keys.at(time);
  const Vec3 position = key.place;
  const bool isInLevel = script_.sound.anchor == EARSHOT_ANCHOR_WORLD;
  const auto placingAt = [&](Vec3 at) {
    return StageWorld::Placing{at, isInLevel, script_.directivity ? &*script_.directivity : nullptr,
                               fromApi(earshot_from_spherical({key.turn.x, key.turn.y, 1}))};
  };
  if (!extent_ && !script_.isBed) world.placePoint(firstPoint_, placingAt(position));
  for (size_t channel = 0; extent_ && channel < channels_.size(); ++channel) {
    extent_->parts(forApi((isInLevel ? listener : Vec3{}) - position), static_cast<uint32_t>(channel),
                   std::span(parts_).subspan(channel * script_.parts, script_.parts));
  }
  for (size_t i = 0; i < parts_.size(); ++i)
    world.placePoint(firstPoint_ + i, placingAt(fromApi(parts_[i].position) + position));
}

EarshotExtentHeard Performer::hear(size_t channel, const StageWorld& world) const {
  const size_t first = channel * script_.parts;
  std::array<const EarshotArrival*, EARSHOT_MAX_EXTENT_PARTS> arrivals{};
  std::array<uint32_t, EARSHOT_MAX_EXTENT_PARTS> counts{};
  for (int i = 0; i < script_.parts; ++i) {
    arrivals[i] = world.arrivals(firstPoint_ + first + i).data();
    counts[i] = static_cast<uint32_t>(world.arrivals(firstPoint_ + first + i).size());
  }
  EarshotExtentHeard heard{};
  earshot_extent_gather(&parts_[first], arrivals.data(), counts.data(), script_.parts, &heard);
  return heard;
}

std::optional<EarshotReverb> Performer::hearReverb(size_t channel, const StageWorld& world) const {
  if (script_.isBed || !script_.reverb || !world.reverb(firstPoint_)) return std::nullopt;
  if (!extent_) return *world.reverb(firstPoint_);
  const size_t first = channel * script_.parts;
  std::array<EarshotReverb, EARSHOT_MAX_EXTENT_PARTS> reverbs{};
  for (int i = 0; i < script_.parts; ++i) reverbs[i] = *world.reverb(firstPoint_ + first + i);
  EarshotReverb joined{};
  earshot_extent_gather_reverb(&parts_[first], reverbs.data(), script_.parts, &joined);
  return joined;
}

void Performer::steer(double time, const StageWorld& world, const RenderTarget& target,
                      api::Renderer& renderer) const {
  EarshotSound sound = script_.sound;
  sound.gain *= static_cast<float>(std::pow(10.0, script_.keys.at(time).level / 20));
  sound.panner = target.pannerAt(time);
  for (size_t channel = 0; channel < channels_.size(); ++channel) {
    const auto source = static_cast<uint32_t>(firstChannel_ + channel);
    const std::optional<EarshotReverb> reverb = hearReverb(channel, world);
    sound.reverb = reverb ? &*reverb : nullptr;
    if (script_.isBed) {
      const Loudspeaker& speaker = bed_[channel];
      const double range = earshot_panner_bed_distance(sound.panner, speaker.label.c_str());
      const EarshotArrival arrival =
          earshot_arrival_direct(earshot_from_spherical({speaker.azimuth, speaker.elevation, range}));
      sound.reference_distance = static_cast<float>(range);
      sound.lfe = speaker.lfe ? 1 : 0;
      renderer.setSource(source, {&arrival, 1}, sound);
    } else if (extent_) {
      const EarshotExtentHeard heard = hear(channel, world);
      EarshotSound spread = sound;
      spread.spreads = heard.spreads;
      renderer.setSource(source, {heard.arrivals, heard.arrival_count}, spread);
    } else {
      renderer.setSource(source, world.arrivals(firstPoint_), sound);
    }
  }
}

std::array<size_t, 2> Performer::read(uint64_t first, size_t frames) {
  const auto frameAt = [&](double time) {
    return static_cast<size_t>(
        std::clamp(static_cast<uint64_t>(std::llround(time * sampleRate_)), first, first + frames) - first);
  };
  const size_t begin = frameAt(script_.audio.start), given = stream_->channelCount();
  interleaved_.resize((frameAt(script_.audio.stop) - begin) * given);
  const size_t count = interleaved_.empty() ? 0 : stream_->read(interleaved_);
  for (size_t channel = 0; channel < channels_.size(); ++channel) {
    channels_[channel].resize(frames);
    for (size_t i = 0; i < count; ++i) {
      const float* frame = &interleaved_[i * given];
      // Several channels for a source of one are mixed down.
      channels_[channel][begin + i] =
          given == channels_.size() ? frame[channel]
                                    : std::accumulate(frame, frame + given, 0.0F) / static_cast<float>(given);
    }
  }
  return {begin, begin + count};
}

}  // namespace earshot
