#include "runtime/sound/rendering/reverberation/reverb_steering.h"

namespace earshot {
namespace {

/// Degrees from the reverb's direction to each of its points: a doorway from two or three metres.
constexpr double kPointOffset = 20;
/// Metres: beyond any room's radius and any HRTF's, so that only the direction counts.
constexpr double kReverbDistance = 1e5;
/// How far `from` may move before it is aimed again. That is a degree, or 1% of the power.
constexpr double kSteeringSlack = 0.015;

/// Adds `share` of the power, as the panner spreads it.
void addPannedPower(const Panner& panner, Vec3 direction, double share, std::span<float> powers) {
  const Gains gains = panner.inWorld({direction, kReverbDistance});
  const double scale = share / std::max(gains.power(), 1e-12);
  for (size_t i = 0; i < powers.size(); ++i) powers[i] += static_cast<float>(scale * gains[i] * gains[i]);
}

void addPannedSphere(const Panner& panner, std::span<float> powers) {
  // Rings of equal area, each the same on the left as on the right.
  constexpr int kRings = 8, kPerRing = 24;
  for (int ring = 0; ring < kRings; ++ring) {
    const double elevation = std::asin((2.0 * ring + 1) / kRings - 1) / kDegree;
    for (int i = 0; i < kPerRing; ++i) {
      addPannedPower(panner, directionOf({360.0 * (i + 0.5) / kPerRing, elevation}),
                     1.0 / (kRings * kPerRing), powers);
    }
  }
}

}  // namespace

ReverbSteering::ReverbSteering(const VoiceContext& context, const OutputStage& output, Memory* memory)
    : output_(output),
      allRound_(output.shape().channels, memory),
      gains_(allRound_.size(), memory),
      targets_(allRound_.size(), memory),
      pointStorage_(kPoints * context.floatsPerVoice(), memory) {
  for (size_t i = 0; i < kPoints; ++i) points_[i] = Voice(&pointStorage_[i * context.floatsPerVoice()]);
  if (!hasPoints()) addPannedSphere(output.speakers(), allRound_);
  for (size_t i = 0; hasPoints() && i < allRound_.size(); ++i) allRound_[i] = output.diffusePower(i);
}

size_t ReverbSteering::signalCount(const OutputStage& output) {
  return output.shape().channels + (output.shape().pointBuses > 0 ? kPoints : 0);
}

void ReverbSteering::aim(const VoiceContext& context, Vec3 from) {
  aimedFrom_ = from;
  const double directed = std::min(length(from), 1.0);
  const Angles centre = anglesOf(unitOr(from, kAhead));
  for (size_t i = 0; i < targets_.size(); ++i) targets_[i] = static_cast<float>(1 - directed) * allRound_[i];
  for (size_t i = 0; i < kPoints; ++i) {
    const Vec3 direction =
        directionOf({centre.azimuth + (i == 0 ? kPointOffset : -kPointOffset), centre.elevation});
    if (!hasPoints()) {
      addPannedPower(output_.speakers(), direction, directed / kPoints, targets_);
      continue;
    }
    VoiceAim point{.gains = {}};
    const std::span<float> gains = std::span(point.gains).first(output_.shape().pointBuses);
    output_.aimPoint({direction, kReverbDistance}, 1, gains, point.earDelays);
    for (float& gain : gains) gain *= static_cast<float>(std::sqrt(directed / kPoints));
    if (isPlaying_) {
      points_[i].steer(context, point);
    } else {
      points_[i].start(context, point, false);
    }
  }
  for (float& target : targets_) target = std::sqrt(target);
  if (!isPlaying_) std::copy(targets_.begin(), targets_.end(), gains_.begin());
}

void ReverbSteering::play(const VoiceContext& context, ReverbGroup& group, Vec3 from) {
  if (!isPlaying_ || distance(from, aimedFrom_) > kSteeringSlack) aim(context, from);
  isPlaying_ = true;
  BusBank& channels = context.mixer.channels();
  channels.markFed();
  for (size_t i = 0; i < gains_.size(); ++i)
    context.kernels.mixGliding(group.signal(i), {&gains_[i], &targets_[i], channels.bus(i), 1, 0},
                               context.rate);
  for (size_t i = 0; hasPoints() && i < kPoints; ++i)
    points_[i].playAsPoint(context, group.signal(gains_.size() + i));
}

}  // namespace earshot
