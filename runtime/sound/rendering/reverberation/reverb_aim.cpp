#include "runtime/sound/rendering/reverberation/reverb_aim.h"

#include <numbers>

#include "runtime/core/failure.h"

namespace earshot {
namespace {

/// Amplitudes. The least is -160 dB, which keeps the quietest audio clear of denormal numbers.
constexpr float kQuietestSend = 1e-8F, kLoudestSend = 1e6F;
/// The natural logarithms of 1 dB in amplitude, and of 60 dB in energy.
constexpr float kNepersPerDecibel = std::numbers::ln10_v<float> / 20,
                kSixtyDecibels = 6 * std::numbers::ln10_v<float>;
/// 1, and what rounding may add.
constexpr double kLongestFrom = 1.001;

}  // namespace

const char* findReverbFault(const EarshotReverb& reverb) {
  for (int band = 0; band < kBandCount; ++band) {
    // Minus infinity is a fair way to say silence.
    if (!(reverb.level_db[band] <= 120)) return "a reverb's level_db is above 120 or not a number";
    if (!isWithin(reverb.decay_s[band], 0, 1e9)) return "a reverb's decay_s is negative or not finite";
  }
  if (!isWithin(reverb.delay_s, 0, 1e9)) return "a reverb's delay_s is negative or not finite";
  if (!isWithin(length(Vec3{reverb.from.x, reverb.from.y, reverb.from.z}), 0, kLongestFrom))
    return "a reverb's from is longer than 1 or not finite";
  return nullptr;
}

ReverbAim aimReverb(const EarshotSound& sound) {
  const EarshotReverb& reverb = *sound.reverb;
  ReverbAim aim;
  const float gain = sound.gain * sound.reference_distance * sound.reverb_gain * std::sqrt(1 - sound.lfe);
  float loss = 0;
  for (int band = 0; band < kBandCount; ++band) {
    if (reverb.level_db[band] <= EARSHOT_REVERB_SILENT_DB) continue;
    const float amplitude =
        std::min(gain * std::exp(reverb.level_db[band] * kNepersPerDecibel), kLoudestSend);
    if (amplitude < kQuietestSend) continue;
    const DecayMix mix = mixForDecay(reverb.decay_s[band]);
    aim.shorter[band] = static_cast<uint8_t>(mix.shorter);
    aim.gains[2 * band] = amplitude * mix.toShorter;
    aim.gains[2 * band + 1] = amplitude * mix.toLonger;
    aim.power += amplitude * amplitude / kBandCount;
    loss +=
        amplitude * amplitude / kBandCount * kSixtyDecibels / std::max(reverb.decay_s[band], kShortestDecay);
    aim.isHeard = true;
  }
  aim.fading = aim.isHeard ? loss / aim.power : 0;
  aim.from = {static_cast<float>(reverb.from.x), static_cast<float>(reverb.from.y),
              static_cast<float>(reverb.from.z)};
  aim.delay = reverb.delay_s;
  return aim;
}

}  // namespace earshot
