#include <gmock/gmock.h>
#include <sndfile.h>

#include "baker/tools/render/sound_stream.h"
#include "baker/tools/render/wav_format.h"
#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"
#include "tests/support/signals.h"

namespace earshot {
namespace {

TEST(SoundFile, ReadsWavFlacAndOggAtAnyRate) {
  const Workspace work;
  for (const auto& [format, rate] : {std::pair{SF_FORMAT_WAV | SF_FORMAT_PCM_16, 11025},
                                     {SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 96000},
                                     {SF_FORMAT_OGG | SF_FORMAT_VORBIS, 44100}}) {
    Signal tone = toneSignal(1000, rate / 5, rate);
    for (float& sample : tone) sample /= 2;
    SF_INFO info{0, rate, 1, format};
    SNDFILE* file = sf_open(work.path("tone").c_str(), SFM_WRITE, &info);
    ASSERT_TRUE(file);
    sf_writef_float(file, tone.data(), std::ssize(tone));
    sf_close(file);
    Signal read(12000);
    read.resize(openSoundFile(work.path("tone"), 48000, false)->read(read));
    EXPECT_EQ(read.size(), 9600U) << rate;
    EXPECT_NEAR(levelAt(read, 1000), -6.02, 0.2) << rate;
  }
}

TEST(SoundFile, GivesSurroundOggInWavOrder) {
  const Workspace work;
  // Left, centre, right, rear left, rear right and LFE.
  constexpr std::array kHertz{400.0, 600.0, 500.0, 700.0, 800.0, 50.0};
  Signal frames(6 * 9600);
  for (size_t channel = 0; channel < 6; ++channel) {
    const Signal tone = toneSignal(kHertz[channel], 9600);
    for (size_t i = 0; i < tone.size(); ++i) frames[6 * i + channel] = tone[i] / 2;
  }
  SF_INFO info{0, 48000, 6, SF_FORMAT_OGG | SF_FORMAT_VORBIS};
  SNDFILE* file = sf_open(work.path("bed.ogg").c_str(), SFM_WRITE, &info);
  ASSERT_TRUE(file);
  sf_writef_float(file, frames.data(), 9600);
  sf_close(file);
  ASSERT_EQ(openSoundFile(work.path("bed.ogg"), 48000, false)->read(frames), 9600U);
  for (size_t channel = 0; const double hertz : {400, 500, 600, 50, 700, 800})
    EXPECT_NEAR(levelAt(channelOf(frames, 6, channel++), hertz), -6, 3) << hertz;
}

TEST(SoundFile, NamesWhatItCannotRead) {
  const Workspace work;
  const auto refusal = [&](const char* text) {
    return refusalOf([&] { openSoundFile(work.write("a.wav", text), 48000, true); });
  };
  EXPECT_THAT(refusal(""), testing::HasSubstr("a.wav: it cannot be read as WAV"));
  EXPECT_THAT(refusal("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n"),
              testing::HasSubstr("LFS"));
}

TEST(WavFormat, AFileOverFourGibibytesKeepsItsLength) {
  const Workspace work;
  constexpr uint64_t kFrames = 50'000'000;
  const Bytes header = floatWavHeader(plainWavChannels(24), 96000, kFrames);
  // The samples are a hole, which takes no room on the disk.
  std::filesystem::resize_file(work.write("long.wav", std::string(header.begin(), header.end())),
                               header.size() + kFrames * 96);
  SF_INFO info{};
  sf_close(sf_open(work.path("long.wav").c_str(), SFM_READ, &info));
  EXPECT_EQ(info.format, SF_FORMAT_RF64 | SF_FORMAT_FLOAT);
  EXPECT_EQ(info.frames, kFrames);
  EXPECT_EQ(info.channels, 24);
}

}  // namespace
}  // namespace earshot
