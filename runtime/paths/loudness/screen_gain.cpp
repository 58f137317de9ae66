#include "runtime/paths/loudness/screen_gain.h"

#include <cassert>
#include <numbers>

namespace earshot {
namespace {

constexpr float kHalfTurn = std::numbers::pi_v<float>;
/// Metres. Nearer than this to an edge, nothing changes any more.
constexpr float kLeastSpan = 0.05F;

/// Metres from a screen to the ends of the route, or to a stronger screen that stands in for an end.
struct Spans {
  float before, after;
};

/// The wave that one edge sends. `fresnel` is the root of four times its detour in wavelengths.
struct EdgeWave {
  /// Fresnel's auxiliary functions, as in Abramowitz and Stegun, 7.3.32 and 7.3.33.
  explicit EdgeWave(float fresnel)
      : cycles(fresnel * fresnel / 4),
        f((1 + 0.926F * fresnel) / (2 + fresnel * (1.792F + 3.104F * fresnel))),
        g(1 / (2 + fresnel * (4.142F + fresnel * (3.492F + 6.67F * fresnel)))) {}

  /// A half at the shadow boundary.
  float size() const { return std::sqrt((f * f + g * g) / 2); }

  float cycles, f, g;
};

/// The mean over an octave of one wave times another, where they lie `cycles` apart. Far apart, waves add in
/// power.
float meanProduct(float real, float imaginary, float cycles) {
  constexpr float kCoherentCycles = 0.84F, kIncoherentCycles = 2;
  if (std::abs(cycles) > kIncoherentCycles) return 0;
  const float phase = 2 * kHalfTurn * cycles;
  return std::exp(-cycles * cycles / (kCoherentCycles * kCoherentCycles)) *
         (real * std::cos(phase) - imaginary * std::sin(phase));
}

/// Positive in plain sight of the rim, and negative in its shadow.
float fresnelOf(const Rim& rim, float width, Spans spans, float wavelength) {
  const float near = spans.before * spans.after / (spans.before + spans.after);
  // A hole that is small beside the wave lets as much through from any side.
  const float clearance =
      rim.projected + (rim.clear - rim.projected) / (1 + width * width / (wavelength * wavelength));
  return (clearance - near * rim.bend) * std::sqrt(2 / (wavelength * near));
}

float widthOf(const std::array<Rim, 2>& rims) {
  constexpr float kUnbounded = 100;
  return rims[0].isThere && rims[1].isThere ? rims[0].clear + rims[1].clear : kUnbounded;
}

/// The amplitude between two opposite rims: the straight wave if it gets by, and one from each edge.
float slitGain(const std::array<Rim, 2>& rims, Spans spans, float wavelength) {
  if (!rims[0].isThere && !rims[1].isThere) return 1;
  std::array waves{EdgeWave(0), EdgeWave(0)};
  std::array<float, 2> shares{};
  bool isLit = true;
  for (size_t side = 0; side < 2; ++side) {
    if (!rims[side].isThere) continue;
    const float fresnel = fresnelOf(rims[side], widthOf(rims), spans, wavelength);
    waves[side] = EdgeWave(std::abs(fresnel));
    // Along a face, the wave and its reflection arrive together.
    shares[side] = fresnel < 0 ? 2 - rims[side].weight : -rims[side].weight;
    isLit = isLit && fresnel >= 0;
  }
  float power = isLit ? 1 : 0;
  for (size_t side = 0; side < 2; ++side) {
    const EdgeWave& wave = waves[side];
    power += shares[side] * shares[side] * (wave.f * wave.f + wave.g * wave.g) / 2;
    if (isLit && shares[side] != 0)
      power += shares[side] * meanProduct(wave.f + wave.g, wave.f - wave.g, wave.cycles);
  }
  const EdgeWave &a = waves[0], &b = waves[1];
  if (shares[0] * shares[1] != 0)
    power += shares[0] * shares[1] *
             meanProduct(a.f * b.f + a.g * b.g, a.f * b.g - a.g * b.f, a.cycles - b.cycles);
  return std::sqrt(std::max(power, 0.0F));
}

/// Pierce's second term is the edge's wave by way of its faces. This is the bend at which a first term would
/// be as strong: twice the sine of half of it.
float mirroredBendOf(const Screen& screen) {
  const float bend = screen.angle, lesser = std::min(screen.faces[0].angle, screen.faces[1].angle);
  const float turn = std::clamp(bend + screen.faces[0].angle + screen.faces[1].angle, 0.1F, kHalfTurn);
  const float index = kHalfTurn / (kHalfTurn + turn);
  const auto inverseM = [&](float angle) {
    const float apart = std::cos(index * kHalfTurn) - std::cos(index * (kHalfTurn + angle));
    return index * std::sin(index * kHalfTurn) / std::max(apart, 1e-4F);
  };
  const float chord = std::max(2 * std::sin(bend / 2), 0.02F), least = std::max(bend, 0.02F);
  const float rest = inverseM(least) + inverseM(least + 2 * lesser) - 1 / chord;
  // The ground's own reflection is the reverb's, so a gentle fold may double the wave, and no more.
  const float mostRatio = 1 + 1.2F * sharpnessOf(screen);
  return lesser == 0 && mostRatio == 1 ? 0 : std::max(1 / std::max(rest, 0.01F), chord / mostRatio);
}

/// What the shape of the nearest edge makes of a thin screen's gain.
float shapeGain(const Screen& screen, float mirroredBend, Spans spans, float wavelength) {
  const Rim &rim = screen.rims[0][0], &opposite = screen.rims[0][1];
  if (!rim.isThere) return 1;
  const float width = widthOf(screen.rims[0]), fresnel = fresnelOf(rim, width, spans, wavelength);
  const float perBend =
      std::sqrt(2 * spans.before * spans.after / (wavelength * (spans.before + spans.after)));
  const float own = EdgeWave(std::abs(fresnel)).size();
  // The true edge lies behind its voxels, which lessens both bends alike.
  const bool isOneEdge = rim.bend > 0 && screen.rims[1][0].bend == 0;
  const float lessened = isOneEdge ? std::max(0.0F, perBend * rim.bend + fresnel) : 0;
  const float mirrored = EdgeWave(std::max({perBend * mirroredBend - lessened, fresnel, 0.0F})).size();
  float extra = mirroredBend == 0 ? 0 : (1 + mirrored / own) / (2 - rim.weight) - 1;
  const float nearShadow = fresnel > 0 ? 4 * own * own : 1;
  extra *= nearShadow;
  // Rayleigh's integral holds as it is for a hole whose two edges send alike.
  float alone = 1;
  if (opposite.isThere) {
    const float other = EdgeWave(std::abs(fresnelOf(opposite, width, spans, wavelength))).size();
    alone = std::max(0.0F, 1 - opposite.weight * other / own);
  }
  float gain = 1 + extra * alone;
  if (screen.thickness > 0 && fresnel < 0) {
    // Pierce's second wedge is too strong while the wall is thinner than a wavelength.
    const float second = screen.jointBend * alone * std::sqrt(2 * screen.thickness / wavelength);
    gain *= 2 * EdgeWave(second * (0.65F + 0.35F * ease(screen.thickness / wavelength, 0, 2))).size();
  }
  for (const ScreenFace& face : screen.faces) {
    if (face.reach == 0) continue;
    const float pastItsEnd = face.angle * std::sqrt(4 * face.reach / wavelength);
    gain *= 1 - nearShadow * sharpnessOf(screen) * (1 - ease(pastItsEnd, -0.8F, 0.8F));
  }
  return gain * screen.sharedFace;
}

Spans spansOf(const Screen& screen, float from, float to) {
  return {std::max(screen.enters - from, kLeastSpan), std::max(to - screen.leaves, kLeastSpan)};
}

/// A route that bends round one jamb of a thick wall is also reached from the opposite jamb, which sends as a
/// strip does. For shorter waves that is a mirror's reflection, and is left to the reverb.
float gainByFarJamb(const std::array<Rim, 2>& rims, float thickness, Spans spans, float wavelength) {
  constexpr float kShortestWave = 0.5F;
  if (!rims[0].isThere || !rims[1].isThere || wavelength < kShortestWave) return 0;
  const float near = spans.before * spans.after / (spans.before + spans.after);
  const float seen = std::min(thickness * rims[0].bend / 2, widthOf(rims));
  // However wide, it sends no more than a mirror's edge, which is a half.
  return rims[1].weight * seen / std::sqrt(wavelength * near + 4 * seen * seen);
}

float holeGain(const Screen& screen, Spans spans, float wavelength) {
  float gain = 1;
  for (const std::array<Rim, 2>& rims : screen.rims) {
    const float slit = slitGain(rims, spans, wavelength),
                jamb = gainByFarJamb(rims, screen.thickness, spans, wavelength);
    gain *= std::sqrt(slit * slit + jamb * jamb);
  }
  return gain;
}

/// The strongest screen sees the whole stretch, and stands in for an end to those on either side of it.
void weaken(std::span<const Screen> screens, std::span<const float> gains, float from, float to,
            const Bands& wavelengths, Bands& gain) {
  if (screens.empty()) return;
  const size_t strongest = std::min_element(gains.begin(), gains.end()) - gains.begin();
  const Screen& screen = screens[strongest];
  const Spans spans = spansOf(screen, from, to);
  const float mirroredBend = mirroredBendOf(screen);
  for (int band = 0; band < kBandCount; ++band) {
    gain[band] *= holeGain(screen, spans, wavelengths[band]) *
                  shapeGain(screen, mirroredBend, spans, wavelengths[band]);
  }
  size_t before = strongest, after = strongest + 1;
  if (before > 0 && areOneOpening(screens[before - 1], screen)) --before;
  if (after < screens.size() && areOneOpening(screen, screens[after])) ++after;
  weaken(screens.first(before), gains.first(before), from, screen.enters, wavelengths, gain);
  weaken(screens.subspan(after), gains.subspan(after), screen.leaves, to, wavelengths, gain);
}

}  // namespace

Bands gainPastScreens(std::span<const Screen> screens, float length, const Bands& wavelengths) {
  assert(screens.size() <= kMostScreens);
  std::array<float, kMostScreens> alone{};
  for (size_t i = 0; i < screens.size() && screens.size() > 1; ++i)
    alone[i] = holeGain(screens[i], spansOf(screens[i], 0, length), wavelengths[0]);
  Bands gain{1, 1, 1};
  weaken(screens, std::span(alone).first(screens.size()), 0, length, wavelengths, gain);
  for (size_t i = 1; i < screens.size(); ++i) {
    // Two wedges in turn are too loud while the face between them is about a wavelength: up to twice, as it
    // vanishes. The share fits pillars, blocks and roofs from the wave equation.
    constexpr float kShortFaceShare = 0.5F;
    const float face = screens[i].enters - screens[i - 1].leaves, shared = 2 * (1 - screens[i].sharedFace);
    for (int band = 0; band < kBandCount; ++band) {
      const float squared = wavelengths[band] * wavelengths[band];
      gain[band] /= 1 + shared * kShortFaceShare * squared / (squared + 2 * face * face);
    }
  }
  // The bright fringes beside a shadow are left out: a path never makes a sound louder.
  for (float& band : gain) band = std::min(band, 1.0F);
  return gain;
}

}  // namespace earshot
