// What happens to one source: its level, its bands, its delay and its place.
#include <gtest/gtest.h>

#include "tests/support/render_rig.h"

namespace earshot {
namespace {

constexpr size_t kDomeLeft = 0, kDomeCentre = 2, kDomeRearLeft = 3, kDomeLfe = 9;

TEST(Voice, FallsWithDistanceAndArrivesAfterTheLatency) {
  RenderRig rig(EARSHOT_OUTPUT_LOUDSPEAKERS);
  rig.sound.gain = 2;
  rig.set(arrivalFrom(30, 0, 8));
  const Signal noise = noiseSignal(9600);
  rig.play(noise);
  EXPECT_NEAR(levelOf(rig.channel(kDomeLeft)) - levelOf(noise), -12.04, 0.15);
  EXPECT_NEAR(rig.level(), levelOf(rig.channel(kDomeLeft)), 1e-6);
  EXPECT_NEAR(lagOf(noise, rig.channel(kDomeLeft, 0), 500), rig.renderer.latency(), 2);
}

TEST(Voice, EachBandHasItsGainAtEveryRate) {
  for (const uint32_t rate : {44100, 48000, 96000}) {
    for (const auto& [hertz, level] : {std::pair{150.0, 0.0}, {2500, -12}, {19000, -24}, {800, -4.1}}) {
      EarshotRendererConfig config = RenderRig::configFor(EARSHOT_OUTPUT_LOUDSPEAKERS);
      config.sample_rate = rate;
      RenderRig rig(config);
      EarshotArrival arrival = arrivalFrom(0, 0, 1);
      arrival.gain[1] = 0.25F;
      arrival.gain[2] = 0.0625F;
      rig.set(arrival);
      rig.play(toneSignal(hertz, 7200, rate));
      EXPECT_NEAR(levelAt(rig.channel(kDomeCentre), hertz, rate), level, 0.5) << hertz << " Hz at " << rate;
    }
  }
}

TEST(Voice, IsDelayedByItsPathOnRequest) {
  RenderRig rig(EARSHOT_OUTPUT_LOUDSPEAKERS);
  rig.sound.delay = 1;
  rig.set(arrivalFrom(0, 0, 3.43));
  const Signal noise = noiseSignal(4800);
  rig.play(noise);
  EXPECT_NEAR(lagOf(noise, rig.channel(kDomeCentre, 0), 1000), rig.renderer.latency() + 480, 2);
}

TEST(Voice, AnApproachRaisesThePitch) {
  RenderRig rig(EARSHOT_OUTPUT_LOUDSPEAKERS);
  rig.sound.delay = 1;
  rig.sound.min_distance = rig.sound.reference_distance = 100;
  rig.play(toneSignal(1000, 48000), 800,
           [&](size_t frame) { return rig.set(arrivalFrom(0, 0, 60 - 34.3 * frame / 48000)); });
  EXPECT_NEAR(levelAt(rig.channel(kDomeCentre, 24000), 1100), 0, 0.3);
}

TEST(Voice, TwoRoutesAddInPowerWhereverTheyComeFrom) {
  for (const EarshotOutput output : {EARSHOT_OUTPUT_LOUDSPEAKERS, EARSHOT_OUTPUT_BINAURAL}) {
    for (const double apart : {0, 20, 140}) {
      RenderRig rig(output);
      std::array arrivals{arrivalFrom(-70, 0, 1.5, 1), arrivalFrom(apart - 70, 0, 1.5, 2)};
      arrivals[0].weight = arrivals[1].weight = 0.5F;
      rig.sound.gain = 1.5F;
      rig.renderer.setSource(0, arrivals, rig.sound);
      rig.play(toneSignal(250, 7200));
      EXPECT_NEAR(rig.level(), -3.01, 0.6) << output << ", " << apart;
    }
  }
}

TEST(Voice, SizeDecorrelatesAndKeepsThePower) {
  const Signal noise = noiseSignal(24000);
  const auto likeness = [&](float size, float diffuseness, int32_t automatic) {
    RenderRig rig(EARSHOT_OUTPUT_LOUDSPEAKERS);
    rig.sound.width = size;
    rig.sound.diffuseness = diffuseness;
    rig.sound.auto_diffuse = automatic;
    rig.set(arrivalFrom(15, 0, 10));
    rig.play(noise);
    EXPECT_NEAR(rig.level() - levelOf(noise), -20, 0.4);
    const Signal left = rig.channel(kDomeLeft), centre = rig.channel(kDomeCentre);
    double product = 0;
    for (size_t i = 0; i < left.size(); ++i)
      product += left[i] * centre[i] / static_cast<double>(left.size());
    return product / std::pow(10, (levelOf(left) + levelOf(centre)) / 20);
  };
  EXPECT_NEAR(likeness(1, 0, 1), 1, 1e-3);
  EXPECT_NEAR(likeness(30, 0, 0), 1, 1e-3);
  EXPECT_NEAR(likeness(30, 0, 1), 0, 0.15);
  EXPECT_NEAR(likeness(0, 0.5F, 0), 0.5, 0.15);
}

TEST(Voice, ASourceSwitchesZonesAndFeedsTheLfe) {
  EarshotPannerConfig config = api::Panner::configFor("dome");
  config.excluded_channels = 1 << kDomeRearLeft;
  const api::Panner withoutRear(audioScene(), config);
  RenderRig rig(EARSHOT_OUTPUT_LOUDSPEAKERS);
  rig.sound.lfe = 0.5F;
  rig.play(toneSignal(440, 24000), 480, [&](size_t frame) {
    rig.sound.panner = frame < 4800 ? nullptr : withoutRear.get();
    return rig.set(arrivalFrom(110));
  });
  EXPECT_LT(levelOf(rig.channel(kDomeRearLeft, 19200)), -120);
  EXPECT_LT(worstSplatter(rig.channel(kDomeLeft, 0)), -60);
  EXPECT_NEAR(levelOf(rig.channel(kDomeLfe)), -12.04, 0.15);
  EXPECT_NEAR(rig.level(), -9.03, 0.2);
}

TEST(Voice, AnchorsSayWhichTurnsApply) {
  const auto loudestChannel = [](EarshotAnchor anchor, EarshotTracking tracking) {
    RenderRig rig(EARSHOT_OUTPUT_LOUDSPEAKERS);
    EarshotListener listener = earshot_listener();
    listener.orientation.yaw = 80;
    listener.head.orientation.yaw = 30;
    listener.tracking = tracking;
    rig.renderer.setListener(listener);
    rig.sound.anchor = anchor;
    rig.set(arrivalFrom(anchor == EARSHOT_ANCHOR_WORLD ? 110 : 30));
    rig.play(noiseSignal(4800));
    return levelOf(rig.channel(kDomeLeft)) > rig.level() - 0.01     ? "left"
           : levelOf(rig.channel(kDomeCentre)) > rig.level() - 0.01 ? "centre"
                                                                    : "";
  };
  EXPECT_STREQ(loudestChannel(EARSHOT_ANCHOR_WORLD, EARSHOT_TRACKING_DEFAULT), "left");
  EXPECT_STREQ(loudestChannel(EARSHOT_ANCHOR_WORLD, EARSHOT_TRACKING_ON), "centre");
  EXPECT_STREQ(loudestChannel(EARSHOT_ANCHOR_LISTENER, EARSHOT_TRACKING_OFF), "left");
  EXPECT_STREQ(loudestChannel(EARSHOT_ANCHOR_LISTENER, EARSHOT_TRACKING_ON), "centre");
  EXPECT_STREQ(loudestChannel(EARSHOT_ANCHOR_HEAD, EARSHOT_TRACKING_ON), "left");
}

// By the addition theorem, the product of two sources' gains in order n is Legendre's Pn of their cosine.
TEST(Voice, AmbixHoldsTheSphericalHarmonics) {
  const auto gainsFrom = [](Angles angles) {
    RenderRig rig(EARSHOT_OUTPUT_AMBIX);
    rig.set(arrivalFrom(angles.azimuth, angles.elevation, 1));
    rig.play(Signal(4800, 1));
    return Signal(rig.output.end() - 16, rig.output.end());
  };
  const Signal a = gainsFrom({40, 25}), b = gainsFrom({-75, -10});
  const double c = dot(directionOf({40, 25}), directionOf({-75, -10}));
  const std::array<double, 4> legendre{1, c, (3 * c * c - 1) / 2, (5 * c * c * c - 3 * c) / 2};
  for (int n = 0; n < 4; ++n) {
    double product = 0;
    for (int i = n * n; i < (n + 1) * (n + 1); ++i) product += a[i] * b[i];
    EXPECT_NEAR(product, legendre[n], 1e-4);
    if (n > 0) {
      EXPECT_NEAR(a[n * n] / a[n * n + 2 * n], std::tan(n * 40 * kDegree), 1e-3);
    }
  }
  EXPECT_GT(a[1], 0) << "Y is to the left";
  EXPECT_NEAR(a[2], std::sin(25 * kDegree), 1e-4);
}

TEST(Voice, GrowingKeepsItsLevelInAmbixAndOnHeadphones) {
  const Signal noise = noiseSignal(12000);
  for (const float width : {0.5F, 2.0F, 5.0F, 40.0F}) {
    RenderRig ambix(EARSHOT_OUTPUT_AMBIX), binaural(EARSHOT_OUTPUT_BINAURAL);
    for (RenderRig* rig : {&ambix, &binaural}) {
      rig->sound.width = width;
      rig->set(arrivalFrom(15, 0, 10));
      rig->play(noise);
    }
    EXPECT_NEAR(levelOf(ambix.channel(0)) - levelOf(noise), -20, 1) << width;
    EXPECT_NEAR(binaural.level() - levelOf(noise), -20, 3) << width;
  }
}

}  // namespace
}  // namespace earshot
