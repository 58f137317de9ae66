#include "runtime/paths/tracking/blend.h"

#include <numbers>

namespace earshot {
namespace {

/// −100 dB of a source at 1 m. Without a floor, a fade from silence would never start.
constexpr float kSilentPower = 1e-10F;
constexpr float kNearestHeard = 0.1F;
constexpr int kMostBlendTrials = 12;

/// The tangent of half the angle between two vectors, which unlike the cosine is exact for small angles.
float halfTurnBetween(Vec3f a, Vec3f b) {
  const float sizes = std::sqrt(dot(a, a) * dot(b, b));
  return sizes > 1e-12F ? length(cross(a, b)) / std::max(sizes + dot(a, b), 1e-6F * sizes) + (dot(a, b) < 0)
                        : 0;
}

/// How many times over the limits a change is.
float excessOf(const Impression& before, const Impression& after, SlewLimits limits) {
  const float mostRise = limits.decibels * std::numbers::ln10_v<float> / 10;
  const float mostHalfTurn = limits.degrees * std::numbers::pi_v<float> / 360;
  float excess = std::max(halfTurnBetween(before.byWeight, after.byWeight),
                          halfTurnBetween(before.byLevel, after.byLevel)) /
                 mostHalfTurn;
  for (int band = 0; band < kBandCount; ++band) {
    const float from = before.power[band], to = after.power[band];
    excess = std::max(excess, std::abs(to - from) / (mostRise * (to > from ? from : from / (1 + mostRise))));
  }
  return excess;
}

HeardArrivals mixed(const HeardArrivals& from, const HeardArrivals& to, float share) {
  HeardArrivals voices = to;
  for (size_t i = 0; i < voices.size(); ++i) {
    HeardArrival& voice = voices[i];
    voice.weight = from[i].weight + (to[i].weight - from[i].weight) * share;
    if (from[i].weight == 0) continue;
    voice.distance = from[i].distance + (to[i].distance - from[i].distance) * share;
    voice.direction = unitOr(mix(from[i].direction, to[i].direction, share), to[i].direction);
    voice.departure = unitOr(mix(from[i].departure, to[i].departure, share), to[i].departure);
    for (int band = 0; band < kBandCount; ++band)
      voice.gain[band] = from[i].gain[band] + (to[i].gain[band] - from[i].gain[band]) * share;
  }
  return voices;
}

}  // namespace

Impression::Impression(const HeardArrivals& voices) : power{kSilentPower, kSilentPower, kSilentPower} {
  for (size_t i = 0; i < voices.size(); ++i) {
    const HeardArrival& voice = voices[i];
    if (voice.weight == 0) continue;
    const float away = std::max(voice.distance, kNearestHeard);
    const float share = voice.weight / (away * away);
    for (int band = 0; band < kBandCount; ++band) power[band] += share * voice.gain[band] * voice.gain[band];
    byLevel = byLevel + voice.direction * (share * voice.gain[0] * voice.gain[0]);
    if (i != kThroughWalls) byWeight = byWeight + voice.direction * voice.weight;
  }
  byLevel = byLevel / power[0];
}

bool blendToward(HeardArrivals& voices, const HeardArrivals& target, SlewLimits limits, Impression& heard) {
  Impression next(target);
  float excess = excessOf(heard, next, limits);
  if (excess <= 1) {
    voices = target;
    heard = next;
    return true;
  }

  // The excess grows with the share, but not in proportion: close in on the share at which it is just
  // under 1.
  HeardArrivals best = voices;
  Impression bestHeard(voices);
  float low = 0, high = 1, share = 0.95F / excess;
  for (int trial = 0; trial < kMostBlendTrials; ++trial) {
    const HeardArrivals tried = mixed(voices, target, share);
    next = Impression(tried);
    excess = excessOf(heard, next, limits);
    (excess <= 1 ? low : high) = share;
    // Between two exactly opposite routes no step is small enough, and a last small one goes on regardless.
    if (excess <= 1 || (low == 0 && trial + 1 == kMostBlendTrials)) {
      best = tried;
      bestHeard = next;
      if (excess > 0.85F) break;
    }
    const float guess = share * 0.95F / std::max(excess, 1e-6F);
    share = guess > low && guess < high ? guess : (low + high) / 2;
  }
  voices = best;
  heard = bestHeard;
  return false;
}

}  // namespace earshot
