// From a mesh to the sound and the pictures of its reverb.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <stb/stb_image.h>

#include "baker/tools/plot/field_scale.h"
#include "baker/tools/render/sound_stream.h"
#include "baker/tools/render/wav_format.h"
#include "tests/baker_support/box_level.h"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/workspace.h"
#include "tests/support/ringing.h"

namespace earshot {
namespace {

using testing::HasSubstr;

/// A plain room of 10 by 7 by 4 m, and a sealed one beside it.
class HeardReverb : public testing::Test {
 protected:
  HeardReverb() {
    work.write("room.obj",
               objText(BoxLevel().box({0, 0, 0}, {10, 7, 4}).box({12, 0, 0}, {16, 7, 4}).level()));
    work.write("room.toml",
               "meshes = 'room.obj'\nup = 'z'\n"
               "default_material = { absorption = [0.12, 0.16, 0.2], transmission = 0 }");
    const Outcome baked =
        work.earshot({"bake", "--settings", "room.toml", "--device", "cpu", "-o", "room.earshot"});
    EXPECT_EQ(baked.status, 0) << baked.err;
  }

  Outcome ofThePair(const char* command, std::vector<std::string> more) const {
    more.insert(more.begin(), {command, "room.earshot", "--source", "7,4,1.5", "--listener", "3,3,1.6"});
    return work.earshot(more);
  }

  nlohmann::json answer() const { return nlohmann::json::parse(ofThePair("query", {"--json"}).out); }

  Signal readOutput(const Outcome& outcome) {
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    const auto stream = openSoundFile(work.path("out.wav"), 48000, false);
    channels = stream->channelCount();
    Signal frames(work.read("out.wav").size() / sizeof(float));
    frames.resize(stream->read(frames) * channels);
    return frames;
  }

  /// A click of 1 at the pair's source, a tenth of a second in.
  Signal renderClick(const std::string& rootKeys, const std::string& sourceKeys,
                     const char* layout = "binaural") {
    Signal click(9600);
    click[4800] = 1;
    const Bytes header = floatWavHeader(plainWavChannels(1), 48000, click.size());
    work.write("click.wav", std::string(header.begin(), header.end()) +
                                std::string(reinterpret_cast<const char*>(click.data()), 4 * click.size()));
    work.write("click.toml",
               rootKeys +
                   "\nduration = 1.3\nlistener.keys = [{ time = 0, position = [3, 3, 1.6] }]\n"
                   "[[source]]\naudio = 'click.wav'\nkeys = [{ time = 0, position = [7, 4, 1.5] }]\n" +
                   sourceKeys);
    return readOutput(
        work.earshot({"render", "room.earshot", "click.toml", "--layout", layout, "-o", "out.wav"}));
  }

  void expectTheAnswersReverb(const Signal& frames) const {
    const nlohmann::json reverb = answer().at("reverb");
    for (int band = 0; band < 3; ++band) {
      // Some of the middle band, which rings longer, reaches into the high one.
      const Ringing ringing = ringingOf(frames, channels, band);
      EXPECT_NEAR(ringing.level, reverb.at("level_db").at(band).get<double>(), 1) << "band " << band;
      EXPECT_NEAR(ringing.decay / reverb.at("decay_s").at(band).get<double>(), 1, band == 2 ? 0.1 : 0.06)
          << "band " << band;
    }
  }

  const Workspace work;
  size_t channels = 0;
};

TEST_F(HeardReverb, InfoSaysThatItIsThere) {
  EXPECT_EQ(nlohmann::json::parse(work.earshot({"info", "room.earshot", "--json"}).out)["has_reverb"], true);
}

TEST_F(HeardReverb, AClickRingsAsLongAndAsLoudAsTheQuerySays) {
  for (const char* layout : {"binaural", "5.1"}) {
    SCOPED_TRACE(layout);
    const Signal dry = renderClick("reverb = false", "", layout);
    EXPECT_LT(levelOf(std::span(dry).subspan(7200 * channels)), -150);
    Signal wet = renderClick("", "", layout);
    std::ranges::transform(wet, dry, wet.begin(), std::minus());
    expectTheAnswersReverb(wet);
  }
}

TEST_F(HeardReverb, ASourceMayHaveLessOrNone) {
  const auto tailOf = [this](const Signal& frames) {
    return levelOf(std::span(frames).subspan(7200 * channels));
  };
  const double whole = tailOf(renderClick("", ""));
  EXPECT_NEAR(tailOf(renderClick("reverb_db = -4", "reverb_db = -6")), whole - 10, 0.01);
  EXPECT_LT(tailOf(renderClick("", "reverb = false")), -150);
  // A cardioid sends a third of the power.
  EXPECT_NEAR(tailOf(renderClick("", "directivity = 'cardioid'")), whole - 4.77, 0.1);
  EXPECT_NEAR(tailOf(renderClick("", "extent = { points = [[0, -0.2, 0], [0, 0.2, 0]] }")), whole, 0.5);
}

TEST_F(HeardReverb, AnImpulseResponseHasTheQuerysReverbAndItsDirectSound) {
  const Signal wet = readOutput(ofThePair("impulse", {"--reverb-only", "-o", "out.wav"}));
  EXPECT_EQ(channels, 2U);
  expectTheAnswersReverb(wet);
  EXPECT_LT(levelOf(std::span(wet).last(4800)), levelOf(std::span(wet).first(4800)) - 60);

  const auto directFrame = [this](const Outcome& outcome) {
    const Signal frames = readOutput(outcome);
    return std::ranges::find_if(frames, [](float sample) { return std::abs(sample) > 0.02; }) -
           frames.begin();
  };
  EXPECT_LT(directFrame(ofThePair("impulse", {"--layout", "mono", "-o", "out.wav"})), 3);
  EXPECT_NEAR(directFrame(ofThePair("impulse", {"--layout", "mono", "--travel-time", "-o", "out.wav"})),
              48000 * answer().at("distance").get<double>() / 343, 3);
  EXPECT_EQ(channels, 1U);
}

TEST_F(HeardReverb, ImpulseNamesItsFaults) {
  const Outcome sealed = work.earshot(
      {"impulse", "room.earshot", "--source", "7,4,1.5", "--listener", "14,3,1.6", "-o", "out.wav"});
  EXPECT_THAT(sealed.err, HasSubstr("silent"));
  EXPECT_THAT(ofThePair("impulse", {"-o", "room.earshot"}).err, HasSubstr("also an input"));
  EXPECT_THAT(ofThePair("impulse", {"--layout", "22.2", "-o", "out.wav"}).err, HasSubstr("--layout 22.2"));
  ASSERT_EQ(work.earshot({"bake", "--settings", "room.toml", "--no-reverb", "-o", "room.earshot"}).status, 0);
  EXPECT_THAT(ofThePair("impulse", {"-o", "out.wav"}).err, HasSubstr("room.earshot: it holds no reverb"));
  EXPECT_THAT(ofThePair("plot", {"--decay"}).err, HasSubstr("room.earshot: it holds no reverb"));
}

TEST_F(HeardReverb, APlotHasTheColourOfTheQuerysAnswer) {
  const nlohmann::json reverb = answer().at("reverb");
  const auto expectColour = [this](const char* flag, Colour wanted) {
    const Outcome outcome = work.earshot(
        {"plot", "room.earshot", "--source", "7,4,1.5", flag, "--width", "640", "--area", "2,2.5,4,3.5"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    int width = 0, height = 0;
    uint8_t* pixels = stbi_load(work.path("room.png").c_str(), &width, &height, nullptr, 3);
    ASSERT_TRUE(pixels);
    const uint8_t* middle = pixels + 3 * (236 * width + 338);
    EXPECT_NEAR(middle[1], 255 * wanted.green, 4) << flag;
    EXPECT_NEAR(middle[2], 255 * wanted.blue, 4) << flag;
    stbi_image_free(pixels);
  };
  expectColour("--reverb", FieldScale::reverbLevel().colourOf(reverb.at("level_db").at(1)));
  expectColour("--decay",
               FieldScale::decayTime().colourOf(std::log2(reverb.at("decay_s").at(1).get<double>())));
  EXPECT_THAT(ofThePair("plot", {"--decay-curve", "--width", "640"}).err,
              HasSubstr("room.png: Source 7, 4, 1.5"));
  EXPECT_THAT(work.earshot({"plot", "room.earshot", "--decay-curve"}).err,
              HasSubstr("needs a --source and a --listener"));
}

}  // namespace
}  // namespace earshot
