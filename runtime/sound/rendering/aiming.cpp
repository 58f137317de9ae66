#include "runtime/sound/rendering/aiming.h"

#include <numeric>
#include <utility>

#include "runtime/sound/panning/room_warp.h"
#include "runtime/sound/sources/distance_curve.h"

namespace earshot {
namespace {

/// Keeps any sum of voices finite.
constexpr double kLoudestVoice = 1e6;

Subtense asTheHeadFindsIt(const ListenerState& listener, const SoundState& state, size_t index) {
  const EarshotArrival& arrival = state.arrivals[index];
  // A source at the listener still has a direction.
  Vec3 offset = unitOr({arrival.direction.x, arrival.direction.y, arrival.direction.z}, kAhead) *
                std::max<double>(arrival.distance, 1e-6);
  if (state.sound.anchor == EARSHOT_ANCHOR_WORLD) offset = listener.body.toLocal(offset);
  if (state.sound.anchor != EARSHOT_ANCHOR_HEAD) offset = listener.head.locate(offset);
  return {unitOr(offset, kAhead), length(offset), state.spreads[index].width, state.spreads[index].height,
          state.sound.shape};
}

double diffusenessOf(const EarshotSound& sound, const Subtense& source) {
  if (!sound.auto_diffuse || (source.width == 0 && source.height == 0)) return sound.diffuseness;
  // A size reaches half as far upward as it does across, and height should not count double for that.
  const Vec3 size = sizeInCube(anglesOf(source.direction), source.width, source.height / 2);
  return std::max<double>(sound.diffuseness, rampBetween(std::max({size.x, size.y, size.z}), 0.2, 0.5));
}

/// Of two LFE channels, the one on the source's side. Past the last channel if there is none.
size_t lfeChannelToward(const Layout& layout, Vec3 direction) {
  size_t nearest = layout.speakers.size();
  const auto closeness = [&](size_t i) { return layout.speakers[i].azimuth * -direction.x; };
  for (size_t i = 0; i < layout.speakers.size(); ++i) {
    if (layout.speakers[i].lfe && (nearest == layout.speakers.size() || closeness(i) > closeness(nearest)))
      nearest = i;
  }
  return nearest;
}

/// `direct` and `diffuse` are the amplitudes of the two buses.
void aimSpeakers(const AimingRules& rules, const SoundState& state, const Subtense& source, double direct,
                 double diffuse, std::span<float> gains) {
  const Panner& panner = state.panner ? *state.panner : rules.output.speakers();
  const Gains panned = panner.inWorld(source);
  if (const double coherence = rules.output.shape().coherence; coherence > 0) {
    direct /= std::sqrt(std::max(1 + coherence * (panned.sum() * panned.sum() - 1), 1.0));
  }
  const size_t lfe =
      state.sound.lfe > 0 ? lfeChannelToward(panner.layout(), source.direction) : panned.size();
  for (size_t i = 0; i < panned.size(); ++i) {
    const double gain = panned[i] > 1e-4 ? panned[i] : 0;
    gains[i] = static_cast<float>(i == lfe ? std::sqrt(state.sound.lfe) : gain * direct);
    gains[panned.size() + i] = static_cast<float>(gain * diffuse);
  }
}

void aimArrival(const AimingRules& rules, const SoundState& state, size_t index, const Subtense& source,
                size_t busCount, VoiceAim& aim) {
  const EarshotSound& sound = state.sound;
  const EarshotArrival& arrival = state.arrivals[index];
  const double range = std::max<double>(source.distance, sound.min_distance);
  const double amplitude = std::sqrt(arrival.weight) / range * sound.gain * sound.reference_distance;
  for (int band = 0; band < kBandCount; ++band) {
    aim.bands[band] = static_cast<float>(std::min(amplitude * arrival.gain[band], kLoudestVoice));
  }
  aim.delay = sound.delay ? std::min(source.distance * rules.framesPerMetre, rules.longestDelay) : 0;

  const size_t pointBuses = rules.output.shape().pointBuses;
  const std::span<float> points = std::span(aim.gains).first(pointBuses);
  const std::span<float> speakers = std::span(aim.gains).subspan(pointBuses, busCount - pointBuses);
  const double diffuseness = rules.decorrelates ? diffusenessOf(sound, source) : 0;
  const double onSpeakers = pointBuses == 0 ? 1 : rampBetween(std::max(source.width, source.height), 4, 30);
  // Part of the way, the point and the loudspeakers add as the loudspeakers do among themselves.
  const double together = 1 - 2 * (1 - rules.output.shape().coherence) * onSpeakers * (1 - onSpeakers);
  const double direct = std::sqrt((1 - diffuseness) * (1 - sound.lfe) / together);
  rules.output.aimPoint(source, range / sound.min_distance, points, aim.earDelays);
  if (const auto asPoint = static_cast<float>(direct * (1 - onSpeakers)); asPoint != 1) {
    for (float& gain : points) gain *= asPoint;
  }
  aim.usesSpeakers = onSpeakers > 0 || diffuseness > 0;
  if (aim.usesSpeakers) {
    aimSpeakers(rules, state, source, direct * onSpeakers, std::sqrt(diffuseness * (1 - sound.lfe)),
                speakers);
  } else {
    std::ranges::fill(speakers, 0.0F);
  }
}

/// Arrivals should add in power, but copies of one signal add in amplitude as far as they share buses and
/// arrive together. This takes out the excess, which would be 3 dB halfway through a change of route.
void evenOutOverlap(std::span<VoiceAim> aims, size_t busCount, double sampleRate) {
  const auto product = [&](const VoiceAim& a, const VoiceAim& b) {
    return std::inner_product(a.gains.begin(), a.gains.begin() + busCount, b.gains.begin(), 0.0F);
  };
  std::array<double, EARSHOT_MAX_ARRIVALS> norms;
  std::array<double, kBandCount> wanted{}, excess{};
  for (size_t i = 0; i < aims.size(); ++i) {
    const VoiceAim& a = aims[i];
    norms[i] = std::sqrt(product(a, a)) + 1e-9;
    for (int band = 0; band < kBandCount; ++band) wanted[band] += a.bands[band] * a.bands[band];
    for (size_t k = 0; k < i; ++k) {
      const VoiceAim& b = aims[k];
      const double shared = std::max(product(a, b) / (norms[i] * norms[k]), 0.0);
      const double apart =
          std::abs(a.delay - b.delay) +
          (std::abs(a.earDelays[0] - b.earDelays[0]) + std::abs(a.earDelays[1] - b.earDelays[1])) / 2;
      for (int band = 0; band < kBandCount; ++band) {
        const double phase = 4 * kSourceBandCentres[band] * apart / sampleRate;
        excess[band] +=
            2 * shared / (1 + phase * phase * (1 + phase * phase)) * a.bands[band] * b.bands[band];
      }
    }
  }
  for (int band = 0; band < kBandCount; ++band) {
    const auto factor =
        static_cast<float>(excess[band] > 0 ? std::sqrt(wanted[band] / (wanted[band] + excess[band])) : 1);
    for (VoiceAim& aim : aims) aim.bands[band] *= factor;
  }
}

}  // namespace

void aimArrivals(const AimingRules& rules, const ListenerState& listener, const SoundState& state,
                 std::span<VoiceAim> aims) {
  const size_t busCount =
      rules.output.shape().pointBuses + 2 * rules.output.speakers().layout().speakers.size();
  for (size_t i = 0; i < aims.size(); ++i) {
    aimArrival(rules, state, i, asTheHeadFindsIt(listener, state, i), busCount, aims[i]);
  }
  if (aims.size() > 1) evenOutOverlap(aims, busCount, rules.sampleRate);
}

}  // namespace earshot
