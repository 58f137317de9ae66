#include "baker/tools/render/bed_channels.h"

#include <cassert>

#include "baker/tools/render/api_vectors.h"
#include "baker/tools/render/wav_format.h"
#include "earshot/head.h"

namespace earshot {
namespace {

struct MaskPlace {
  const char *name, *label;
  double azimuth, elevation;
};

/// By bit. The labels and the angles are those of ITU-R BS.2051.
constexpr std::array<MaskPlace, kWavMaskBits> kMaskPlaces{{
    {"front left", "M+030", 30, 0},
    {"front right", "M-030", -30, 0},
    {"centre", "M+000", 0, 0},
    {"LFE", "LFE1", 45, -30},
    {"back left", "M+135", 135, 0},
    {"back right", "M-135", -135, 0},
    {"left of centre", "M+SC", 15, 0},
    {"right of centre", "M-SC", -15, 0},
    {"back centre", "M+180", 180, 0},
    {"side left", "M+090", 90, 0},
    {"side right", "M-090", -90, 0},
    {"top centre", "T+000", 0, 90},
    {"top front left", "U+045", 45, 30},
    {"top front centre", "U+000", 0, 30},
    {"top front right", "U-045", -45, 30},
    {"top back left", "U+135", 135, 30},
    {"top back centre", "U+180", 180, 30},
    {"top back right", "U-135", -135, 30},
}};

/// The cosine of 50°. Tools call one surround pair "side" or "back", and one top pair "front" or "back".
constexpr double kNearEnough = 0.64;

Loudspeaker usualSpeaker(int bit) {
  const MaskPlace& place = kMaskPlaces[bit];
  return {
      .label = place.label, .azimuth = place.azimuth, .elevation = place.elevation, .lfe = bit == kWavLfeBit};
}

/// The cosine of the angle between two loudspeakers of one layer, and -1 for others.
double nearnessOf(const Loudspeaker& a, const Loudspeaker& b) {
  const auto isRaised = [](const Loudspeaker& speaker) { return speaker.elevation >= 19; };
  if (a.lfe || b.lfe) return a.lfe == b.lfe ? 1 : -1;
  if (isRaised(a) != isRaised(b)) return -1;
  return dot(fromApi(earshot_from_spherical({a.azimuth, a.elevation, 1})),
             fromApi(earshot_from_spherical({b.azimuth, b.elevation, 1})));
}

}  // namespace

BedChannels placeBedChannels(const std::optional<Layout>& layout, std::span<const int> bits) {
  assert(!layout || layout->speakers.size() == bits.size());
  std::vector<Loudspeaker> unused;
  if (layout) {
    for (const size_t index : wavChannelsOf(*layout).order) unused.push_back(layout->speakers[index]);
  }
  std::vector<std::optional<Loudspeaker>> placed(bits.size());
  const auto take = [&](size_t channel, std::vector<Loudspeaker>::iterator speaker) {
    placed[channel] = *speaker;
    unused.erase(speaker);
  };
  for (size_t i = 0; i < bits.size(); ++i) {
    const auto same =
        std::ranges::find(unused, bits[i], [&](const Loudspeaker& s) { return wavBitOf(s, *layout); });
    if (bits[i] >= 0 && same != unused.end()) take(i, same);
  }
  BedChannels bed;
  for (size_t i = 0; i < bits.size(); ++i) {
    if (placed[i] || bits[i] < 0) continue;
    const Loudspeaker usual = usualSpeaker(bits[i]);
    const auto nearest =
        std::ranges::max_element(unused, {}, [&](const Loudspeaker& s) { return nearnessOf(s, usual); });
    if (nearest != unused.end() && nearnessOf(*nearest, usual) >= kNearEnough) {
      take(i, nearest);
      continue;
    }
    placed[i] = usual;
    if (layout) bed.strays += (bed.strays.empty() ? "" : ", ") + std::string(kMaskPlaces[bits[i]].name);
  }
  for (size_t i = 0; i < bits.size(); ++i) {
    if (!placed[i]) take(i, unused.begin());
    bed.speakers.push_back(placed[i].value_or(Loudspeaker{}));
  }
  return bed;
}

}  // namespace earshot
