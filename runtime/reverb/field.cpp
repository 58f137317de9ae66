#include "runtime/reverb/field.h"

#include <bit>
#include <numbers>

#include "runtime/level/voxels/ray.h"

namespace earshot {
namespace {

constexpr float kSpeedOfSoundInReverb = 343.2F;
/// A band below this is silent.
constexpr float kFaintestReverb = 1e-10F;

/// The share of the energy that is still to come, at each knot.
using DecayCurve = std::array<std::array<float, 4>, kKnotCount>;

/// What a source gets by way of one zone.
struct ZoneShare {
  uint32_t zone = 0;
  Float4 energy;
  float metres = 0;  ///< From the source, times the middle band's energy.

  float metresAway() const { return metres / std::max(middleOf(energy), 1e-30F); }
};

/// Zones beyond its room count toward the level, and are taken to decay as the others do.
class ZoneShares {
 public:
  void add(uint32_t zone, Float4 energy, float metres) {
    size_t at = 0;
    while (at < count_ && shares_[at].zone != zone) ++at;
    if (at == shares_.size()) return;
    if (at == count_) shares_[count_++] = {zone};
    shares_[at].energy = shares_[at].energy + energy;
    shares_[at].metres += metres * middleOf(energy);
  }

  std::span<const ZoneShare> all() const { return std::span(shares_).first(count_); }

 private:
  std::array<ZoneShare, 128> shares_;
  size_t count_ = 0;
};

/// The zones that lie about as far from a source. Their decays are summed, and then delayed as one.
struct Shell {
  std::array<Float4, kKnotCount> left;
  float energy = 0, metres = 0;  ///< As in a ZoneShare, for the middle band.
};

/// A shell is about as thick as the root of its distance, both in steps of time.
constexpr size_t kShellCount = 14;

size_t knotAtOrBefore(float step) {
  const auto whole =
      static_cast<uint32_t>(std::clamp(step, 0.0F, static_cast<float>(stepOfKnot(kKnotCount - 2))));
  const int doublings = static_cast<int>(std::bit_width(whole / 24));
  return 12 * doublings + (whole >> doublings);
}

/// How far `step` is from a knot toward the next.
float pastKnot(size_t knot, float step) {
  const auto from = static_cast<float>(stepOfKnot(knot)), to = static_cast<float>(stepOfKnot(knot + 1));
  return std::clamp((step - from) / (to - from), 0.0F, 1.0F);
}

/// The least-squares line through the curve between -5 and -25 dB, as steps for 60 dB.
float stepsToDecay(const DecayCurve& curve, size_t knots, int band) {
  constexpr double kTop = -5, kBottom = -25;
  double span = 0, sumT = 0, sumL = 0, sumTT = 0, sumTL = 0, level = 0;
  for (size_t knot = 1; knot < knots && level > kBottom; ++knot) {
    const double before = level;
    level = curve[knot][band] > 0.999F
                ? 0
                : std::min(before, 10.0 * std::log10(std::max(curve[knot][band], 1e-6F)));
    if (level >= kTop) continue;
    const double start = stepOfKnot(knot - 1), steps = stepOfKnot(knot) - start,
                 fall = std::max(before - level, 1e-9);
    const double l0 = std::min(before, kTop), l1 = std::max(level, kBottom);
    const double t0 = start + steps * (before - l0) / fall,
                 t1 = level < kBottom ? start + steps * (before - l1) / fall : start + steps;
    const double width = t1 - t0;
    span += width;
    sumT += width * (t0 + t1) / 2;
    sumL += width * (l0 + l1) / 2;
    sumTT += width * (t0 * t0 + t0 * t1 + t1 * t1) / 3;
    sumTL += width * (2 * t0 * l0 + t0 * l1 + t1 * l0 + 2 * t1 * l1) / 6;
  }
  const double rise = span * sumTL - sumT * sumL, run = span * sumTT - sumT * sumT;
  const double longest = 6.0 * stepOfKnot(kKnotCount - 1);
  return static_cast<float>(rise < 0 ? std::clamp(-60 * run / rise, 1.0, longest) : longest);
}

/// The step by which a share of the middle band has come.
float stepOfShare(const DecayCurve& curve, size_t knots, float share) {
  size_t knot = 1;
  while (knot + 1 < knots && 1 - curve[knot][1] < share) ++knot;
  const float fall = std::max(curve[knot - 1][1] - curve[knot][1], 1e-9F);
  const float past = std::clamp((curve[knot - 1][1] - (1 - share)) / fall, 0.0F, 1.0F);
  return static_cast<float>(stepOfKnot(knot - 1)) +
         past * static_cast<float>(stepOfKnot(knot) - stepOfKnot(knot - 1));
}

/// Mixes the zones' decays, each later by its distance from the source, and returns how many knots matter.
size_t mixDecays(const Field& field, std::span<const ZoneShare> shares, std::span<const Float4> firstByKnot,
                 Float4 first, Float4 later, DecayCurve& curve) {
  const Float4 tiny = Float4::all(1e-30F), whole = highest(first + later, tiny);
  std::array<Shell, kShellCount> shells;
  Float4 mixed;
  for (const ZoneShare& share : shares) {
    const float steps = std::min(share.metresAway() / field.metresPerStep, 1e4F);
    Shell& shell = shells[std::min(static_cast<size_t>(2 * std::sqrt(steps)), kShellCount - 1)];
    const Float4* decay = &field.decays[share.zone * kKnotCount];
    for (size_t knot = 0; knot < kKnotCount; ++knot)
      shell.left[knot] = shell.left[knot] + share.energy * decay[knot];
    shell.energy += middleOf(share.energy);
    shell.metres += share.metres;
    mixed = mixed + share.energy;
  }
  const Float4 scale = later / highest(mixed, tiny);
  for (size_t knot = 0; knot < kKnotCount; ++knot) {
    Float4 left;
    for (const Shell& shell : shells) {
      if (shell.energy == 0) continue;
      const float step =
          static_cast<float>(stepOfKnot(knot)) - shell.metres / shell.energy / field.metresPerStep;
      const size_t before = knotAtOrBefore(step);
      left = left + mix(shell.left[before], shell.left[before + 1], Float4::all(pastKnot(before, step)));
    }
    first = highest(first - firstByKnot[knot], {});
    left = (left * scale + first) / whole;
    curve[knot] = left.lanes();
    if (knot > 0 && allAtMost(left, {0.003F, 0.003F, 0.003F, 1e30F})) return knot + 1;
  }
  return kKnotCount;
}

}  // namespace

Field::Field(Memory* memory)
    : zones(memory),
      zoneIndex(kMostFieldZones, memory),
      first(kMostFieldPatches, memory),
      later(kMostFieldPatches, memory),
      heading(kMostFieldPatches, memory),
      decays(kMostFieldZones * kKnotCount, memory) {
  zones.reserve(kMostFieldZones);
}

void Field::clear() {
  zones.clear();
  zoneIndex.clear();
  outdoors = 0;
}

uint32_t Field::patchIndexOf(const PatchName& name, uint32_t& zone) const {
  zone = zoneIndex.find(name.zone);
  return zone == GridIndex::kAbsent || name.patch >= zones[zone].patchCount
             ? GridIndex::kAbsent
             : zones[zone].firstPatch + name.patch;
}

EarshotReverb Field::hear(const ReverbView& view, Vec3 source, std::span<const Glimpse> glimpses) const {
  Float4 once, more, from;
  std::array<Float4, kKnotCount> firstByKnot;
  ZoneShares shares;
  for (const Glimpse& glimpse : glimpses) {
    uint32_t zone = 0;
    const uint32_t patch = patchIndexOf(glimpse.name, zone);
    if (patch == GridIndex::kAbsent) continue;
    // A wall that gives off B fills the air with 4B, and the direct sound at 1 m is 1/4π.
    const Float4 seen = view.model().afterAir(glimpse.distance) * Float4(1, 1, 1) *
                        Float4::all(16 * std::numbers::pi_v<float> * glimpse.share);
    once = once + seen * first[patch];
    more = more + seen * later[patch];
    from = from + seen.spread<1>() * heading[patch];
    shares.add(zone, seen * later[patch], glimpse.distance);
    const float step = (first[patch].spread<3>().first() + glimpse.distance) / metresPerStep + 0.5F;
    const size_t knot = knotAtOrBefore(step);
    const Float4 late = seen * first[patch] * Float4::all(pastKnot(knot, step));
    firstByKnot[knot] = firstByKnot[knot] + seen * first[patch] - late;
    firstByKnot[knot + 1] = firstByKnot[knot + 1] + late;
  }
  view.level().spend(30 + 2 * glimpses.size());
  const std::array<float, 4> energy = (once + more).lanes();
  if (!(std::max({energy[0], energy[1], energy[2]}) > kFaintestReverb)) return kNoReverb;

  DecayCurve curve;
  const size_t knots = mixDecays(*this, shares.all(), firstByKnot, once, more, curve);
  view.level().spend(60 + 5 * knots + 6 * shares.all().size());
  const float secondsPerStep = metresPerStep / kSpeedOfSoundInReverb;
  EarshotReverb reverb = kNoReverb;
  for (int band = 0; band < kBandCount; ++band) {
    reverb.level_db[band] =
        std::max(10 * std::log10(std::min(energy[band], 1e6F) + 1e-30F), EARSHOT_REVERB_SILENT_DB);
    reverb.decay_s[band] = stepsToDecay(curve, knots, band) * secondsPerStep;
  }
  const Vec3f mean = toVec3(from) / std::max(energy[1], 1e-30F), within = mean / std::max(length(mean), 1.0F);
  if (isFinite(within)) reverb.from = {within.x, within.y, within.z};
  // Round a corner, the first of the reverb comes with the first arrival, whose path is not known here.
  auto arrival = static_cast<float>(distance(listener, source)) / metresPerStep;
  if (arrival * metresPerStep > 200 || firstHit(view.level(), listener, source).end != RayEnd::kReached)
    arrival = std::max(arrival, stepOfShare(curve, knots, 0.01F));
  reverb.delay_s = std::max(stepOfShare(curve, knots, 0.05F) - arrival, 0.0F) * secondsPerStep;
  return reverb;
}

}  // namespace earshot
