#include <cstring>

#include <gmock/gmock.h>

#include "baker/tools/render/sound_stream.h"
#include "baker/tools/render/wav_format.h"
#include "tests/baker_support/box_level.h"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/workspace.h"
#include "tests/support/signals.h"

namespace earshot {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Two rooms, parted at x = 6 by a wall with doorways at y = 1 and y = 7. A door can shut the second.
class Rendering : public testing::Test {
 protected:
  Rendering() {
    BoxLevel rooms;
    rooms.room({0, 0, 0}, {12, 8, 3});
    rooms.wallWithHole({6, 0, 0}, {6.1, 4, 3}, {0, 0.5, 0}, {0, 1.5, 2.2});
    rooms.wallWithHole({6, 4, 0}, {6.1, 8, 3}, {0, 6.5, 0}, {0, 7.5, 2.2});
    work.write("rooms.obj", objText(rooms.level()));
    work.write("door.obj", "o Door\nv 6.05 6.4 0\nv 6.05 7.6 0\nv 6.05 7.6 2.3\nv 6.05 6.4 2.3\nf 1 2 3 4\n");
    work.write("rooms.toml", "meshes = ['rooms.obj', 'door.obj']\nup = 'z'\ndoors = ['Door']\n");
    EXPECT_EQ(
        work.earshot({"bake", "--settings", "rooms.toml", "--device", "cpu", "-o", "rooms.earshot"}).status,
        0);
  }

  Outcome attempt(const std::string& scenario, const std::string& layout) {
    work.write("scenario.toml", "reverb = false\n" + scenario);
    return work.earshot({"render", "rooms.earshot", "scenario.toml", "--layout", layout, "-o", "out.wav"});
  }

  /// The channels, as libsndfile reads them.
  std::vector<Signal> render(const std::string& scenario, const std::string& layout = "binaural") {
    const Outcome outcome = attempt(scenario, layout);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    const auto stream = openSoundFile(work.path("out.wav"), 48000, false);
    Signal frames(work.read("out.wav").size() / sizeof(float));
    frames.resize(stream->read(frames) * stream->channelCount());
    std::vector<Signal> channels;
    while (channels.size() < stream->channelCount())
      channels.push_back(channelOf(frames, stream->channelCount(), channels.size()));
    return channels;
  }

  void writeWav(const char* name, const Signal& frames, int rate, size_t channels = 1) {
    const Bytes header = floatWavHeader(plainWavChannels(channels), rate, frames.size() / channels);
    work.write(name, std::string(header.begin(), header.end()) +
                         std::string(reinterpret_cast<const char*>(frames.data()), 4 * frames.size()));
  }

  static std::span<const float> between(const Signal& signal, double from, double to) {
    return std::span(signal).subspan(static_cast<size_t>(48000 * from),
                                     static_cast<size_t>(48000 * (to - from)));
  }

  const Workspace work;
};

// At first the head faces -y: the open doorway is squarely to its left, and the source behind it.
TEST_F(Rendering, ASourceBehindAWallIsHeardAtTheDoorHoweverTheHeadTurns) {
  const std::vector<Signal> ears = render(R"(duration = 1.5
    listener.keys = [{ time = 0, position = [3, 1, 1.5] }]
    head.keys = [{ time = 0.4, yaw = 180 }, { time = 0.5, yaw = 270 }, { time = 0.9 }, { time = 1.0, yaw = 360 }]
    source = [{ synth = "noise", keys = [{ time = 0, position = [7, 6, 1.5] }] }])");
  const auto lead = [&](double from) {
    const auto left = between(ears[0], from, from + 0.25), right = between(ears[1], from, from + 0.25);
    return std::pair{levelOf(left) - levelOf(right), lagOf(left, right, 60)};
  };
  EXPECT_GT(lead(0.1).first, 5);
  EXPECT_GT(lead(0.1).second, 24);
  EXPECT_NEAR(lead(0.6).first, 0, 4) << "facing the door";
  EXPECT_NEAR(lead(0.6).second, 0, 6);
  EXPECT_LT(lead(1.1).first, -5);
  EXPECT_LT(lead(1.1).second, -24);
}

TEST_F(Rendering, AToneStaysPureAcrossShadowsRoutesAndASlammedDoor) {
  const std::string walk = R"(duration = 9
    listener.keys = [{ time = 0, position = [4, 0.6, 1.5] }, { time = 4.5, position = [4, 7, 1.5], yaw = 60 },
                     { time = 6 }, { time = 7.5, position = [5.5, 6.9, 1.5] }, { time = 9, position = [7.5, 7, 1.5], yaw = -120 }]
    door = [{ name = "Door", keys = [{ time = 0, open = 1 }, { time = 5 }, { time = 5, open = 0 }, { time = 6 }, { time = 7, open = 1 }] }]
    [[source]]
    synth = "tone"
    keys = [{ time = 0, position = [9, 2.5, 1.5] }, { time = 9, position = [9, 5, 1.5] }]
  )";
  for (const auto& [layout, extra] :
       {std::pair{"binaural", ""}, {"binaural", "delay = true"}, {"stereo", "size = 1.5"}}) {
    for (const Signal& channel : render(walk + extra, layout))
      EXPECT_LT(worstSplatter(channel), -60) << layout << " " << extra;
  }
}

TEST_F(Rendering, AHiddenSourceIsHeardAtOnceAndThroughADoorThatSwings) {
  const std::vector<Signal> speakers = render(R"(duration = 1
    listener.keys = [{ time = 0, position = [4, 6, 1.5] }]
    source = [{ synth = "noise", keys = [{ time = 0, position = [9, 5, 1.5] }] }]
    [[door]]
    name = "Door"
    hinge = [6.05, 7.6, 0]
    keys = [{ time = 0.3, angle = 0 }, { time = 0.5, angle = 90 }])",
                                              "5.1");
  const Signal &frontRight = speakers[1], &rearRight = speakers[5];
  EXPECT_NEAR(levelOf(between(rearRight, 0.002, 0.04)), levelOf(between(rearRight, 0.1, 0.3)), 3);
  EXPECT_GT(levelOf(between(frontRight, 0.8, 1)), levelOf(between(frontRight, 0.1, 0.3)) + 10);
}

TEST_F(Rendering, ARiverBeyondADoorwayComesFromItAlone) {
  const std::vector<Signal> speakers = render(R"(duration = 0.5
    listener.keys = [{ time = 0, position = [1, 1, 1.5], yaw = -90 }]
    source = [{ synth = "noise", extent = { points = [[8, 0.3, 1], [8, 7.7, 1]] } }])",
                                              "5.1");
  for (const size_t channel : {0, 1, 4, 5})
    EXPECT_LT(levelOf(speakers[channel]), levelOf(speakers[2]) - 8) << channel;
}

TEST_F(Rendering, ALoopAtAnotherRateKeepsItsPitchItsLevelAndItsTime) {
  writeWav("tone.wav", toneSignal(440, 2205, 44100), 44100);
  const std::vector<Signal> speakers = render(R"(duration = 1
    listener.keys = [{ time = 0, position = [2, 2, 1.5] }]
    source = [{ audio = "tone.wav", loop = true, start = 0.2031, stop = 0.9, keys = [{ time = 0, position = [2, 6, 1.5] }] }])",
                                              "5.1");
  ASSERT_EQ(speakers[2].size(), 48000U);
  EXPECT_NEAR(levelAt(between(speakers[2], 0.3, 0.8), 440), -12.04, 0.15);
  EXPECT_LT(worstSplatter(between(speakers[2], 0.17, 0.94)), -60);
  EXPECT_LT(levelOf(between(speakers[2], 0, 0.203)), -200);
  EXPECT_GT(levelOf(between(speakers[2], 0.205, 0.208)), -18);
}

TEST_F(Rendering, ABedPlaysEachChannelWhereItBelongs) {
  Signal frames(6 * 9600);
  for (size_t channel = 0; channel < 6; ++channel) {
    const Signal tone = toneSignal(100.0 * static_cast<double>(channel + 1), 9600);
    for (size_t i = 0; i < tone.size(); ++i) frames[6 * i + channel] = tone[i] / 10;
  }
  writeWav("bed.wav", frames, 48000, 6);
  const std::vector<Signal> speakers = render(R"(duration = 0.2
    listener.keys = [{ time = 0, position = [2, 2, 1.5], yaw = 77 }]
    bed = [{ audio = "bed.wav", layout = "5.1" }])",
                                              "5.1");
  for (size_t channel = 0; channel < 6; ++channel) {
    EXPECT_NEAR(levelAt(speakers[channel], 100.0 * static_cast<double>(channel + 1)), -20, 0.15);
    EXPECT_NEAR(levelOf(speakers[channel]), -23.01, 0.25);
  }
  uint32_t mask = 0;
  std::memcpy(&mask, &work.read("out.wav")[40], sizeof mask);
  EXPECT_EQ(mask, 0x3FU);
}

TEST_F(Rendering, ABedKeepsItsTwoLfeChannelsApart) {
  ASSERT_EQ(work.earshot({"bake", "--layout", "22.2", "-o", "rooms.earshot"}).status, 0);
  Signal frames(24 * 9600);
  const Signal left = toneSignal(50, 9600), right = toneSignal(100, 9600);
  for (size_t i = 0; i < left.size(); ++i) {
    frames[24 * i + 3] = left[i] / 10;
    frames[24 * i + 9] = right[i] / 10;
  }
  writeWav("bed.wav", frames, 48000, 24);
  const std::vector<Signal> speakers = render(R"(duration = 0.2
    listener.keys = [{ time = 0, position = [2, 2, 1.5] }]
    bed = [{ audio = "bed.wav", layout = "22.2" }])",
                                              "22.2");
  EXPECT_NEAR(levelAt(speakers[3], 50), -20, 0.3);
  EXPECT_NEAR(levelAt(speakers[9], 100), -20, 0.3);
}

TEST_F(Rendering, ASourceIsQuieterAsItTurnsAwayInALevelAndOutOfOne) {
  // The listener is toward +y of the source, which is where it faces at a yaw of 0.
  for (const std::string place : {"keys = [{ time = 0, position = [2, 2, 1.5] }",
                                  "anchor = 'head'\nkeys = [{ time = 0, position = [0, -3, 0] }"}) {
    const std::string start =
        "duration = 0.6\nlistener.keys = [{ time = 0, position = [2, 5, 1.5] }]\n[[source]]\nsynth = "
        "'tone'\n" +
        place + ", { time = 0.2 }, { time = 0.3, yaw = 90 }]\n";
    const auto fallWith = [&](const std::string& directivity) {
      const Signal ear = render(std::string(start).append("directivity = ").append(directivity))[0];
      return levelOf(between(ear, 0.1, 0.2)) - levelOf(between(ear, 0.5, 0.6));
    };
    EXPECT_NEAR(fallWith("'cardioid'"), 6.02, 0.2);
    EXPECT_NEAR(fallWith("{ inner_angle = 60, outer_angle = 120, outer_gain = 0.1 }"), 20, 0.5);
    EXPECT_NEAR(fallWith("{ pattern = [1, 1, 1, 1, 1, 1, 0.25, 1, 1, 1, 1, 1, 1] }"), 12.04, 0.3);
    EXPECT_THAT(attempt(start, "binaural").err, HasSubstr("only with a directivity"));
    EXPECT_THAT(attempt(start + "directivity = { pattern = [1, 0] }", "binaural").err, HasSubstr("13 gains"));
  }
}

TEST_F(Rendering, ReportsClippingAndNamesFaults) {
  const std::string start =
      "duration = 0.1\nlistener.keys = [{ time = 0, position = [2, 2, 1.5] }]\n[[source]]\n"
      "keys = [{ time = 0, position = [2, 3, 1.5] }]\n";
  EXPECT_THAT(attempt(start + "synth = 'tone'\ngain_db = 18", "5.1").err,
              AllOf(HasSubstr("would clip"), HasSubstr("--gain -")));
  const std::string earlier = work.read("out.wav");
  EXPECT_THAT(attempt(start + "synth = 'tone'", "22.2").err,
              AllOf(HasSubstr("rooms.earshot"), HasSubstr("--layout 22.2")));
  EXPECT_THAT(attempt(start + "synth = 'tone'\nlop = true", "5.1").err,
              AllOf(HasSubstr("line 7"), HasSubstr("\"loop\"")));
  EXPECT_THAT(attempt(start + "audio = 'gone.flac'", "5.1").err,
              AllOf(HasSubstr("line 6"), HasSubstr("gone.flac")));
  EXPECT_THAT(attempt(start + "synth = 'tone'\nextent = 'sea'", "5.1").err,
              AllOf(HasSubstr("line 7"), HasSubstr("\"sea\"")));
  EXPECT_THAT(attempt(start + "synth = 'tone'\n[[door]]\nname = 'Gate'", "5.1").err,
              AllOf(HasSubstr("line 8"), HasSubstr("Gate")));
  EXPECT_THAT(attempt(start + "synth = 'tone'\n[[door]]\nname = 'A'\n[[door]]\nname = 'A'", "5.1").err,
              AllOf(HasSubstr("line 10"), HasSubstr("already")));
  EXPECT_EQ(work.read("out.wav"), earlier);
}

}  // namespace
}  // namespace earshot
