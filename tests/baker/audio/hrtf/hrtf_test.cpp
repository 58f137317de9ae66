#include <gmock/gmock.h>

#include "baker/audio/hrtf/built_in_hrtf.h"
#include "baker/audio/hrtf/compact_hrtf.h"
#include "baker/audio/hrtf/ear_responses.h"
#include "baker/audio/hrtf/spectrum.h"
#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"
#include "tests/support/render_rig.h"

namespace earshot {
namespace {

/// Where the build found the set that it compacted.
constexpr const char* kKemarFile = EARSHOT_KEMAR_SOFA;

RenderRig kemarRig(uint32_t rate = 48000) {
  static const api::Scene scene(
      writeContainer(std::vector<Chunk>{{{kHrtfChunk}, 0, Bytes(builtInHrtf().begin(), builtInHrtf().end())}},
                     heapMemory()));
  EarshotRendererConfig config = RenderRig::configFor(EARSHOT_OUTPUT_BINAURAL);
  config.sample_rate = rate;
  return RenderRig(config, scene);
}

/// Decibels of power between two frequencies.
double bandLevel(std::span<const double> powers, double low, double high) {
  const double perBin = 24000.0 / static_cast<double>(powers.size() - 1);
  double sum = 0;
  for (auto k = static_cast<size_t>(low / perBin); static_cast<double>(k) * perBin < high; ++k)
    sum += powers[k];
  return 10 * std::log10(sum);
}

TEST(Hrtf, TheSharedFiltersStayCloseToTheMeasuredKemar) {
  const Hrtf hrtf = decodeHrtf(builtInHrtf(), heapMemory());
  const std::vector<EarResponse> measured = responsesOnGrid(readSofaFile(kKemarFile), hrtf);
  std::vector<double> errors;
  for (size_t i = 0; i < hrtf.responseCount(); i += 5) {
    std::vector<double> taps(hrtf.taps), got, wanted;
    for (size_t k = 0; k < hrtf.filters.size(); ++k) {
      taps[k % hrtf.taps] += hrtf.filters[k] * hrtf.weights[i * hrtf.filterCount() + k / hrtf.taps];
    }
    for (const auto bin : spectrumOf(taps, 2 * (kEarBins - 1))) got.push_back(std::norm(bin));
    for (const double log : measured[i].logMagnitudes) wanted.push_back(std::exp(2 * log));
    for (double hertz = 200; hertz < 13000; hertz *= 1.26) {
      errors.push_back(
          std::abs(bandLevel(got, hertz, 1.26 * hertz) - bandLevel(wanted, hertz, 1.26 * hertz)));
    }
  }
  std::ranges::sort(errors);
  EXPECT_LT(errors[errors.size() / 2], 0.25) << "dB, in third octaves";
  EXPECT_LT(errors[errors.size() * 95 / 100], 1);
}

TEST(Hrtf, FindsTheLevelAndTheDelayOfPlainEars) {
  MeasuredHrtf measured{"", 96000, 2};
  for (int azimuth = 0; azimuth < 360; azimuth += 30) {
    Measurement& measurement = measured.measurements.emplace_back();
    measurement.direction = directionOf({static_cast<double>(azimuth), 0});
    for (int ear = 0; ear < 2; ++ear) {
      const double facing = (2 * ear - 1) * measurement.direction.x;
      measurement.ears[ear].response.resize(128);
      measurement.ears[ear].response[std::lround(50 - 24 * facing)] = static_cast<float>(3 + facing);
    }
  }
  const Hrtf hrtf = compactHrtf(measured);
  ASSERT_EQ(hrtf.filterCount(), 1);
  const size_t left = hrtf.responseAt(0, 9, 9), right = hrtf.responseAt(1, 9, 9);
  EXPECT_NEAR(hrtf.weights[left] / hrtf.weights[right], 2, 1e-3);
  EXPECT_NEAR(hrtf.delays[right] - hrtf.delays[left], 48.0 / 96000, 1e-6);
}

TEST(Hrtf, TheNearEarLeadsInLevelAndTimeAtEveryRate) {
  for (const uint32_t rate : {44100, 48000, 96000}) {
    RenderRig rig = kemarRig(rate);
    rig.set(arrivalFrom(90));
    Signal dull = noiseSignal(9600);
    for (size_t i = 1; i < dull.size(); ++i) dull[i] += 0.9F * dull[i - 1];
    rig.play(dull);
    EXPECT_GT(levelOf(rig.channel(0)) - levelOf(rig.channel(1)), 5);
    EXPECT_NEAR(lagOf(rig.channel(0), rig.channel(1), 100) * 1000.0 / rate, 0.7, 0.1) << "milliseconds";
  }
}

TEST(Hrtf, TheResponseIsTheSameAtEveryRate) {
  for (const double hertz : {300, 3000, 9000}) {
    const auto levelAtRate = [&](uint32_t rate) {
      RenderRig rig = kemarRig(rate);
      rig.set(arrivalFrom(40, 20));
      rig.play(toneSignal(hertz, 7200, rate));
      return levelAt(rig.channel(0), hertz, rate);
    };
    EXPECT_NEAR(levelAtRate(44100), levelAtRate(48000), 0.4) << hertz;
    EXPECT_NEAR(levelAtRate(96000), levelAtRate(48000), 0.4) << hertz;
  }
}

TEST(Hrtf, AMosquitoIsAtOneEarEvenInTheBass) {
  const auto earLevels = [](double distance) {
    RenderRig rig = kemarRig();
    rig.sound.min_distance = 0.01F;
    rig.set(arrivalFrom(90, 0, distance));
    rig.play(toneSignal(300, 7200));
    return std::array{levelOf(rig.channel(0)), levelOf(rig.channel(1))};
  };
  const auto far = earLevels(1.41), justWithin = earLevels(1.39),
             near = earLevels(EARSHOT_HEAD_RADIUS + 0.01);
  EXPECT_LT(far[0] - far[1], 6);
  EXPECT_NEAR(justWithin[0] - justWithin[1], far[0] - far[1], 0.1);
  EXPECT_GT(near[0] - near[1], 25);
  EXPECT_NEAR(near[0] - far[0], 20 * std::log10((1.41 - EARSHOT_HEAD_RADIUS) / 0.01), 0.5);
}

TEST(Hrtf, NamesAFileThatIsNoSofaOrIsCut) {
  const Workspace work;
  EXPECT_THAT(refusalOf([&] { readSofaFile(work.write("notes.sofa", "hello, this is text")); }),
              testing::HasSubstr("notes.sofa: it is not a SOFA file"));
  std::filesystem::copy_file(kKemarFile, work.path("cut.sofa"));
  std::filesystem::resize_file(work.path("cut.sofa"), 300000);
  EXPECT_THAT(refusalOf([&] { readSofaFile(work.path("cut.sofa")); }),
              testing::HasSubstr("cut.sofa: it is cut short"));
}

}  // namespace
}  // namespace earshot
