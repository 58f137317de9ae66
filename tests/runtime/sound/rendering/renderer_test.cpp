// What must hold for every output.
#include <gtest/gtest.h>

#include "tests/support/allocations.h"
#include "tests/support/render_rig.h"

namespace earshot {
namespace {

class EveryOutput : public testing::TestWithParam<EarshotOutput> {
 protected:
  /// A source that uses every part of the renderer.
  static Signal stillScene(const EarshotRendererConfig& config, size_t block) {
    RenderRig rig(config);
    std::array arrivals{arrivalFrom(50, 10, 1.2, 1), arrivalFrom(-120, 0, 6, 2)};
    arrivals[1].gain[2] = 0.1F;
    rig.sound.width = 1;
    rig.sound.diffuseness = 0.3F;
    rig.sound.delay = 1;
    rig.renderer.setSource(0, arrivals, rig.sound);
    rig.play(noiseSignal(4000), block);
    EXPECT_GT(rig.level(), -20);
    return rig.output;
  }

  const EarshotRendererConfig config = RenderRig::configFor(GetParam());
};

TEST_P(EveryOutput, AStillSceneIsTheSameAtAnyBlockSize) {
  const Signal expected = stillScene(config, 512);
  for (const size_t block : {1, 37, 128, 4000}) EXPECT_EQ(stillScene(config, block), expected) << block;
}

TEST_P(EveryOutput, ThePortableKernelsAndPlanarOutputAgree) {
  EarshotRendererConfig other = config;
  other.portable = other.planar = 1;
  const Signal expected = stillScene(config, 4000), planar = stillScene(other, 4000);
  const size_t channels = expected.size() / 4000;
  for (size_t i = 0; i < expected.size(); ++i)
    ASSERT_NEAR(planar[i % channels * 4000 + i / channels], expected[i], 1e-5);
}

TEST_P(EveryOutput, NothingClicksWhenASourceStartsStopsJumpsOrChangesRoute) {
  for (const int32_t delay : {0, 1}) {
    RenderRig rig(config);
    rig.sound.delay = delay;
    rig.play(toneSignal(440, 72000), 500, [&](size_t frame) {
      const size_t phase = frame / 6000;
      EarshotArrival arrival = arrivalFrom(phase < 2 ? 40 : -100, 0,
                                           phase < 3   ? 2
                                           : phase < 9 ? 20
                                                       : 0.3,
                                           phase >= 4);
      if (phase == 5) std::ranges::fill(arrival.gain, 0.01F);
      // More new routes than there are voices to fade the old ones.
      if (phase == 10) arrival.id = static_cast<uint32_t>(frame);
      rig.sound.width = phase == 6 ? 50 : 0;
      rig.set(arrival);
      if (phase == 11) rig.renderer.setSource(0, {});
      return frame >= 2500 && phase != 8;
    });
    Signal sum(72000);
    for (size_t i = 0; i < rig.output.size(); ++i)
      sum[i / rig.channels] += i % rig.channels < 5 ? rig.output[i] : 0;
    EXPECT_LT(worstSplatter(sum), -60) << "delay " << delay;
  }
}

TEST_P(EveryOutput, NaNPoisonsNothing) {
  RenderRig clean(config), poisoned(config);
  Signal noise = noiseSignal(9600);
  for (RenderRig* rig : {&clean, &poisoned}) {
    rig->sound.diffuseness = 0.5F;
    rig->set(arrivalFrom(60));
  }
  clean.play(noise);
  noise[100] = NAN;
  noise[200] = INFINITY;
  noise[300] = 3e38F;
  EarshotListener listener = earshot_listener();
  listener.tracking = EARSHOT_TRACKING_ON;
  listener.head.orientation.roll = NAN;
  EXPECT_FALSE(poisoned.renderer.setListener(listener));
  listener.head = {{0, NAN, 0}};
  EXPECT_FALSE(poisoned.renderer.setListener(listener));
  EXPECT_FALSE(poisoned.set(arrivalFrom(NAN)));
  poisoned.sound.gain = INFINITY;
  EXPECT_FALSE(poisoned.set(arrivalFrom(0)));
  poisoned.play(noise);
  for (size_t i = 0; i < clean.output.size(); ++i) {
    ASSERT_NEAR(poisoned.output[i], clean.output[i], i < 2400 * clean.channels ? 2 : 1e-6);
  }
}

TEST_P(EveryOutput, RefusesWhatItCannotPlay) {
  EarshotRendererConfig undelayed = config;
  undelayed.max_delay_distance = 0;
  RenderRig rig(undelayed);
  EarshotArrival heavy = arrivalFrom(0);
  heavy.weight = 50;
  EXPECT_FALSE(rig.set(heavy));
  EXPECT_TRUE(rig.set(arrivalFrom(0)));
  rig.sound.delay = 1;
  EXPECT_FALSE(rig.set(arrivalFrom(0)));
  rig.sound = {};
  EXPECT_FALSE(rig.set(arrivalFrom(0)));
}

TEST_P(EveryOutput, AllMemoryIsTheCallersAndNoneIsTakenToProcess) {
  TestAllocator allocator;
  EarshotRendererConfig counted = config;
  counted.allocator = allocator.hooks();
  const Signal noise = noiseSignal(480);
  Signal output(480 * 16);
  const uint64_t onHeap = heapAllocations();
  {
    api::Renderer renderer(audioScene(), counted);
    const int64_t atStart = allocator.allocations;
    EarshotSound sound = earshot_sound();
    for (uint32_t block = 0; block < 20; ++block) {
      const EarshotArrival arrival = arrivalFrom(block * 30, 0, 0.2 * block, block / 3);
      const float* input = noise.data();
      sound.width = static_cast<float>(block % 4);
      renderer.setSource(0, {&arrival, 1}, sound);
      renderer.setListener(earshot_listener());
      renderer.process({&input, 1}, std::span(output).first(480 * renderer.channelCount()));
    }
    EXPECT_EQ(allocator.allocations, atStart);
  }
  EXPECT_EQ(heapAllocations(), onHeap);
  EXPECT_EQ(allocator.bytesInUse, 0);
  EXPECT_GT(levelOf(output), -60);
}

INSTANTIATE_TEST_SUITE_P(Renderer, EveryOutput,
                         testing::Values(EARSHOT_OUTPUT_BINAURAL, EARSHOT_OUTPUT_LOUDSPEAKERS,
                                         EARSHOT_OUTPUT_AMBIX));

TEST(Renderer, FailsCleanlyWhenMemoryRunsOut) {
  EarshotRendererConfig config = RenderRig::configFor(EARSHOT_OUTPUT_BINAURAL);
  EarshotRenderer* renderer = nullptr;
  for (int64_t failAt = 0; !renderer; failAt += 1 + failAt / 20) {
    TestAllocator allocator;
    allocator.failAt = failAt;
    config.allocator = allocator.hooks();
    const EarshotResult result = earshot_renderer_create(audioScene().get(), &config, &renderer, nullptr);
    ASSERT_EQ(result, renderer ? EARSHOT_OK : EARSHOT_OUT_OF_MEMORY);
    earshot_renderer_destroy(renderer);
    ASSERT_EQ(allocator.bytesInUse, 0);
  }
}

}  // namespace
}  // namespace earshot
