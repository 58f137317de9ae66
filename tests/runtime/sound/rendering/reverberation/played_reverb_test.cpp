#include <numeric>

#include <gtest/gtest.h>

#include "tests/support/allocations.h"
#include "tests/support/render_rig.h"
#include "tests/support/ringing.h"

namespace earshot {
namespace {

constexpr std::array kEveryOutput{EARSHOT_OUTPUT_BINAURAL, EARSHOT_OUTPUT_LOUDSPEAKERS, EARSHOT_OUTPUT_AMBIX};

EarshotRendererConfig reverbConfig(EarshotOutput kind) {
  EarshotRendererConfig config = RenderRig::configFor(kind);
  config.reverb = 1;
  return config;
}

EarshotReverb evenReverb(float level, float decay, EarshotVec3 from = {}) {
  return {{level, level, level}, {decay, decay, decay}, from};
}

/// A renderer that plays one source's reverb, and no arrival.
struct ReverbRig : RenderRig {
  explicit ReverbRig(const EarshotRendererConfig& config) : RenderRig(config) { sound.keep_attack = 1; }
  explicit ReverbRig(EarshotOutput kind) : ReverbRig(reverbConfig(kind)) {}

  bool ring(EarshotReverb reverb, uint32_t source = 0) {
    EarshotSound ringing = sound;
    ringing.reverb = &reverb;
    return renderer.setSource(source, {}, ringing);
  }

  void click(double seconds, size_t block = 480) {
    Signal input(static_cast<size_t>(48000 * seconds));
    input[0] = 1;
    play(input, block);
  }

  /// The first channel of AmbiX has all of the power.
  Ringing ringing(int band) const {
    return channels == 16 ? ringingOf(channel(0, 0), 1, band) : ringingOf(output, channels, band);
  }

  size_t onset() const {
    return (std::ranges::find_if(output, [](float sample) { return sample != 0; }) - output.begin()) /
           channels;
  }

  /// Of AmbiX, in the head's frame: the mean of the directions that its energy comes from.
  Vec3 heardFrom(const std::function<Signal(Signal)>& filter = std::identity()) const {
    const Signal all = filter(channel(0));
    const auto share = [&](size_t index) {
      const Signal part = filter(channel(index));
      return std::inner_product(all.begin(), all.end(), part.begin(), 0.0) /
             std::inner_product(all.begin(), all.end(), all.begin(), 0.0);
    };
    return {-share(1), share(3), share(2)};
  }
};

TEST(PlayedReverb, RingsAsLongAndAsLoudAsItIsToldInEachBand) {
  const EarshotReverb reverb{{-6, -9, -12}, {1.3F, 1.1F, 0.45F}, {0.2, 0.1, 0}};
  for (const EarshotOutput kind : kEveryOutput) {
    ReverbRig rig(kind);
    ASSERT_TRUE(rig.ring(reverb));
    rig.click(1.2);
    // One channel of noise strays further than several.
    const double slack = kind == EARSHOT_OUTPUT_AMBIX ? 0.08 : 0.05;
    for (int band = 0; band < EARSHOT_BAND_COUNT; ++band) {
      EXPECT_NEAR(rig.ringing(band).level, reverb.level_db[band], 1) << kind << ", band " << band;
      EXPECT_NEAR(rig.ringing(band).decay / reverb.decay_s[band], 1, slack) << kind << ", band " << band;
    }
  }
}

TEST(PlayedReverb, HasAnyDecayBetweenThoseOfItsReverberators) {
  for (const float decay : {0.15F, 0.23F, 0.4F, 0.55F, 0.77F, 1.7F, 2.9F, 7.0F}) {
    ReverbRig rig(EARSHOT_OUTPUT_BINAURAL);
    rig.ring(evenReverb(-10, decay));
    rig.click(0.1 + 0.8 * decay);
    EXPECT_NEAR(rig.ringing(1).level, -10, 0.6) << decay;
    EXPECT_NEAR(rig.ringing(1).decay / decay, 1, 0.05) << decay;
  }
}

TEST(PlayedReverb, IsTheSameAtAnySampleRate) {
  for (const uint32_t rate : {16000U, 44100U, 192000U}) {
    EarshotRendererConfig config = reverbConfig(EARSHOT_OUTPUT_BINAURAL);
    config.sample_rate = rate;
    ReverbRig rig(config);
    rig.ring(evenReverb(-10, 0.4F));
    // The measure takes its frames to come at 48 kHz.
    const double stretch = rate / 48000.0;
    rig.click(0.4 * stretch);
    EXPECT_NEAR(rig.ringing(1).level, -10, 0.7) << rate;
    EXPECT_NEAR(rig.ringing(1).decay / stretch, 0.4, 0.02) << rate;
  }
}

TEST(PlayedReverb, IsDenseFromItsFirstTenthOfASecond) {
  ReverbRig rig(EARSHOT_OUTPUT_BINAURAL);
  rig.ring(evenReverb(0, 1.5F));
  rig.click(0.4);
  const Signal ear = rig.channel(0, rig.renderer.latency());
  for (size_t first = 3840; first + 960 < ear.size(); first += 960)
    EXPECT_GT(echoDensityOf(std::span(ear).subspan(first, 960)), 0.85) << first;
}

TEST(PlayedReverb, IsUncorrelatedBetweenTheEarsAndBetweenLoudspeakers) {
  ReverbRig ears(EARSHOT_OUTPUT_BINAURAL), speakers(EARSHOT_OUTPUT_LOUDSPEAKERS);
  ears.ring(evenReverb(0, 1));
  speakers.ring(evenReverb(0, 1, {0.5, 0.5, 0}));
  for (ReverbRig* rig : {&ears, &speakers}) rig->click(0.4);
  EXPECT_LT(likenessOf(ears.channel(0), ears.channel(1), 48), 0.1);
  for (size_t a = 0; a < 9; ++a) {
    for (size_t b = 0; b < a; ++b) EXPECT_LT(likenessOf(speakers.channel(a), speakers.channel(b), 0), 0.1);
  }
  EXPECT_EQ(std::ranges::max(speakers.channel(9, 0)), 0) << "the LFE";
}

TEST(PlayedReverb, FillsAmbixAsADiffuseFieldDoes) {
  ReverbRig rig(EARSHOT_OUTPUT_AMBIX);
  rig.ring(evenReverb(0, 1));
  rig.click(0.5);
  for (size_t order = 1; order <= 3; ++order) {
    for (size_t index = order * order; index < (order + 1) * (order + 1); ++index)
      EXPECT_NEAR(levelOf(rig.channel(index)) - levelOf(rig.channel(0)), -10 * std::log10(2 * order + 1),
                  0.7);
  }
}

TEST(PlayedReverb, ComesFromItsDirectionHoweverTheListenerTurns) {
  ReverbRig rig(EARSHOT_OUTPUT_AMBIX);
  EarshotListener listener = earshot_listener();
  listener.orientation.yaw = 90;
  rig.renderer.setListener(listener);
  rig.ring(evenReverb(0, 1, {0, 0.8, 0.3}));
  rig.click(0.5);
  EXPECT_LT(distance(rig.heardFrom(), Vec3{0.8, 0, 0.3}), 0.1);

  // The tail rings on with no source, and stays put in the world.
  rig.renderer.setListener(earshot_listener());
  rig.play(Signal(24000), 480, [](size_t) { return false; });
  EXPECT_LT(distance(rig.heardFrom(), Vec3{0, 0.8, 0.3}), 0.1);
}

TEST(PlayedReverb, ThroughADoorOnTheLeftIsLouderThere) {
  for (const EarshotOutput kind : {EARSHOT_OUTPUT_BINAURAL, EARSHOT_OUTPUT_LOUDSPEAKERS}) {
    ReverbRig rig(kind);
    rig.ring(evenReverb(-10, 1, {-0.9, 0, 0}));
    rig.click(0.8);
    const size_t left = kind == EARSHOT_OUTPUT_BINAURAL ? 0 : 3;
    EXPECT_GT(levelOf(rig.channel(left)) - levelOf(rig.channel(left + 1)), 4) << kind;
    EXPECT_NEAR(rig.ringing(1).level, -10, 0.7) << kind;
  }
}

TEST(PlayedReverb, KeepsTwoDoorsApart) {
  ReverbRig rig(EARSHOT_OUTPUT_AMBIX);
  rig.ring({{0, -120, -120}, {1, 1, 1}, {-0.9, 0, 0}}, 0);
  rig.ring({{-120, -120, 0}, {1, 1, 1}, {0.9, 0, 0}}, 1);
  const Signal noise = noiseSignal(24000);
  const std::array inputs{noise.data(), noise.data()};
  rig.output.resize(noise.size() * rig.channels);
  rig.renderer.process(inputs, rig.output);
  const auto differences = [](Signal signal) {
    std::adjacent_difference(signal.begin(), signal.end(), signal.begin());
    return signal;
  };
  const auto smoothed = [](Signal signal) {
    for (int pass = 0; pass < 2; ++pass)
      std::partial_sum(signal.begin(), signal.end(), signal.begin(),
                       [](float a, float b) { return 0.9F * a + b; });
    return signal;
  };
  EXPECT_LT(rig.heardFrom(smoothed).x, -0.7);
  EXPECT_GT(rig.heardFrom(differences).x, 0.7);
}

TEST(PlayedReverb, StartsItsDelayAfterTheFirstArrival) {
  ReverbRig rig(EARSHOT_OUTPUT_LOUDSPEAKERS);
  EarshotReverb reverb = evenReverb(0, 1);
  reverb.delay_s = 0.03F;
  rig.sound.reverb = &reverb;
  rig.sound.delay = 1;
  EarshotArrival unheard = arrivalFrom(0, 0, 34.3);
  unheard.weight = 0;
  rig.set(unheard);
  rig.click(0.2);
  EXPECT_NEAR(rig.onset(), rig.renderer.latency() + 48000 * (0.1 + 0.03), 80);
}

TEST(PlayedReverb, FollowsTheSoundsGains) {
  ReverbRig plain(EARSHOT_OUTPUT_BINAURAL), scaled(EARSHOT_OUTPUT_BINAURAL);
  scaled.sound.gain = scaled.sound.reference_distance = 2;
  scaled.sound.reverb_gain = 2.5F;
  for (ReverbRig* rig : {&plain, &scaled}) {
    rig->ring(evenReverb(-30, 0.3F));
    rig->click(0.2);
  }
  EXPECT_NEAR(levelOf(scaled.output) - levelOf(plain.output), 20, 0.01);
}

TEST(PlayedReverb, DoesNotClickAsItChanges) {
  for (const EarshotOutput kind : kEveryOutput) {
    ReverbRig rig(kind);
    rig.sound.keep_attack = 0;
    rig.play(toneSignal(300, 48000), 480, [&](size_t first) {
      const float step = std::floor(static_cast<float>(first) / 2400);
      EarshotReverb reverb =
          evenReverb(-10 * std::fmod(step, 3.0F), 0.2F + 0.17F * step, {0.9 * std::cos(2 * step), 0, 0});
      reverb.delay_s = 0.01F * std::fmod(step, 4.0F);
      return rig.ring(reverb);
    });
    EXPECT_LT(worstSplatter(rig.channel(0, 9600)), -60) << kind;
  }
}

TEST(PlayedReverb, IsTheSameInAnyBlocksAndWithAnyKernels) {
  EarshotRendererConfig config = reverbConfig(EARSHOT_OUTPUT_AMBIX);
  ReverbRig whole(config), pieces(config);
  config.portable = 1;
  ReverbRig portable(config);
  for (ReverbRig* rig : {&whole, &pieces, &portable}) {
    rig->ring({{0, -3, -6}, {1, 0.7F, 0.3F}, {0.5, 0, 0}, 0.01F});
    rig->click(0.2, rig == &pieces ? 37 : 4096);
  }
  EXPECT_EQ(whole.output, pieces.output);
  std::ranges::transform(portable.output, whole.output, portable.output.begin(), std::minus());
  EXPECT_LT(levelOf(portable.output), levelOf(whole.output) - 90);
}

TEST(PlayedReverb, DiesAwayToExactSilence) {
  ReverbRig rig(EARSHOT_OUTPUT_BINAURAL);
  rig.ring(evenReverb(20, 0.2F, {0.5, 0, 0}));
  rig.click(0.8);
  EXPECT_TRUE(
      std::ranges::none_of(rig.output, [](float sample) { return std::fpclassify(sample) == FP_SUBNORMAL; }));
  EXPECT_TRUE(std::ranges::all_of(rig.channel(0, 33600), [](float sample) { return sample == 0; }));
}

TEST(PlayedReverb, LeavesASoundWithoutItAsItWas) {
  for (const EarshotOutput kind : kEveryOutput) {
    RenderRig without(kind), with(reverbConfig(kind));
    for (RenderRig* rig : {&without, &with}) {
      rig->set(arrivalFrom(40));
      rig->play(noiseSignal(4800));
    }
    EXPECT_EQ(with.output, without.output);
    EXPECT_EQ(with.renderer.latency(), without.renderer.latency());
  }
}

TEST(PlayedReverb, IsOffForAProgramBuiltWithTheFirstHeaders) {
  // On 64-bit machines their config ended in padding, which may hold anything.
  EarshotRendererConfig config = reverbConfig(EARSHOT_OUTPUT_BINAURAL);
  constexpr size_t kAlign = alignof(EarshotRendererConfig);
  config.struct_size = (offsetof(EarshotRendererConfig, portable) + 4 + kAlign - 1) / kAlign * kAlign;
  config.reserved = ~0U;
  ReverbRig rig(config);
  EXPECT_FALSE(rig.ring(evenReverb(0, 1)));
  rig.sound.struct_size = offsetof(EarshotSound, panner) + sizeof(void*);
  EXPECT_TRUE(rig.ring(evenReverb(0, 1)));
}

TEST(PlayedReverb, RefusesWhatIsNoNumberAndPlaysAnyThatIs) {
  ReverbRig rig(EARSHOT_OUTPUT_BINAURAL);
  EXPECT_FALSE(rig.ring(evenReverb(NAN, 1)));
  EXPECT_FALSE(rig.ring(evenReverb(0, -1)));
  EXPECT_FALSE(rig.ring(evenReverb(0, INFINITY)));
  EXPECT_FALSE(rig.ring(evenReverb(0, 1, {1, 1, 0})));
  rig.sound.gain = rig.sound.reference_distance = rig.sound.reverb_gain = 1e9;
  for (const EarshotReverb& reverb : {evenReverb(-INFINITY, 0), evenReverb(120, 0), evenReverb(120, 1e9),
                                      EarshotReverb{{0, 0, 0}, {1, 1, 1}, {0, 0, 1}, 1e9}}) {
    EXPECT_TRUE(rig.ring(reverb));
    rig.play(noiseSignal(9600));
    EXPECT_TRUE(std::ranges::all_of(rig.output, [](float sample) { return std::isfinite(sample); }));
  }
}

TEST(PlayedReverb, AllocatesNothing) {
  for (const EarshotOutput kind : kEveryOutput) {
    ReverbRig rig(kind);
    const Signal noise = noiseSignal(4800);
    rig.play(noise);
    const uint64_t before = heapAllocations();
    rig.ring(evenReverb(0, 1, {0.5, 0, 0}));
    rig.play(noise);
    EXPECT_EQ(heapAllocations(), before);
  }
}

TEST(PlayedReverb, OfAnExtentIsItsPartsAddedInPower) {
  std::array<EarshotExtentPart, 3> parts{};
  for (EarshotExtentPart& part : parts) std::ranges::fill(part.correction, 0.5F);
  const std::array reverbs{evenReverb(-10, 1, {1, 0, 0}), evenReverb(-10, 2, {0, 1, 0}), evenReverb(-120, 0)};
  EarshotReverb joined{};
  ASSERT_EQ(earshot_extent_gather_reverb(parts.data(), reverbs.data(), 3, &joined), EARSHOT_OK);
  EXPECT_NEAR(joined.level_db[1], -13.01, 0.01);
  EXPECT_NEAR(joined.decay_s[1], 1.5, 1e-6);
  EXPECT_NEAR(joined.from.x, 0.5, 1e-6);
  ASSERT_EQ(earshot_extent_gather_reverb(&parts[2], &reverbs[2], 1, &joined), EARSHOT_OK);
  EXPECT_EQ(joined.level_db[1], EARSHOT_REVERB_SILENT_DB);
}

}  // namespace
}  // namespace earshot
