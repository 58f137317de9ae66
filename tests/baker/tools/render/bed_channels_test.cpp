#include "baker/tools/render/bed_channels.h"

#include <gmock/gmock.h>
#include <sndfile.h>

#include "baker/input/layouts/layout_file.h"
#include "baker/tools/render/sound_stream.h"
#include "baker/tools/render/wav_format.h"
#include "tests/baker_support/workspace.h"
#include "tests/support/audio_scene.h"

namespace earshot {
namespace {

using testing::ElementsAre;

std::vector<int> placesOfWav(uint32_t mask, size_t channels) {
  const Workspace work;
  WavChannels given = plainWavChannels(channels);
  given.mask = mask;
  const Bytes header = floatWavHeader(given, 48000, 1);
  const std::string wav = std::string(header.begin(), header.end()) + std::string(4 * channels, '\0');
  return openSoundFile(work.write("bed.wav", wav), 48000, false)->channelPlaces();
}

std::vector<double> azimuthsOf(const BedChannels& bed) {
  std::vector<double> azimuths;
  for (const Loudspeaker& speaker : bed.speakers) azimuths.push_back(speaker.lfe ? 999 : speaker.azimuth);
  return azimuths;
}

TEST(Bed, ReadsEveryBitOfTheMask) {
  const std::vector<int> places = placesOfWav(0x3FFFF, 19);
  for (int bit = 0; bit < kWavMaskBits; ++bit) EXPECT_EQ(places[bit], bit);
  EXPECT_EQ(places.back(), -1);
  EXPECT_THAT(placesOfWav(0, 3), ElementsAre(-1, -1, -1));
}

TEST(Bed, OfSixOneHasItsBackCentreBeforeItsSides) {
  Layout layout = layoutOfAngles("6.1", {{30, 0}, {-30, 0}, {0, 0}, {0, -30}, {110, 0}, {-110, 0}, {180, 0}});
  layout.speakers[3].lfe = true;
  const BedChannels sides = placeBedChannels(layout, placesOfWav(0x70F, 7));
  EXPECT_THAT(azimuthsOf(sides), ElementsAre(30, -30, 0, 999, 180, 110, -110));
  EXPECT_EQ(sides.strays, "");
  EXPECT_THAT(azimuthsOf(placeBedChannels(layout, placesOfWav(0x13F, 7))),
              ElementsAre(30, -30, 0, 999, 110, -110, 180));
}

TEST(Bed, OfFiveOneTwoPlaysFromAboveWhateverLayoutIsNamed) {
  const std::vector<int> places = placesOfWav(0x560F, 8);
  const BedChannels named = placeBedChannels(findLayout("5.1.2"), places);
  EXPECT_THAT(azimuthsOf(named), ElementsAre(30, -30, 0, 999, 110, -110, 30, -30));
  EXPECT_EQ(named.strays, "");
  const BedChannels mistaken = placeBedChannels(findLayout("7.1"), places);
  EXPECT_EQ(mistaken.strays, "top front left, top front right");
  for (const BedChannels& bed : {named, mistaken, placeBedChannels(std::nullopt, places)}) {
    EXPECT_EQ(bed.speakers[4].elevation, 0);
    EXPECT_EQ(bed.speakers[6].elevation, 30);
  }
}

TEST(Bed, WithNoMaskKeepsItsLayoutInWavOrder) {
  EXPECT_THAT(azimuthsOf(placeBedChannels(findLayout("7.1"), placesOfWav(0, 8))),
              ElementsAre(30, -30, 0, 999, 135, -135, 90, -90));
}

TEST(Bed, InFlacGoesByItsCommentOrElseByTheFormat) {
  const Workspace work;
  SF_INFO info{0, 48000, 7, SF_FORMAT_FLAC | SF_FORMAT_PCM_16};
  SNDFILE* file = sf_open(work.path("bed.flac").c_str(), SFM_WRITE, &info);
  ASSERT_TRUE(file);
  const std::string comment = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x013F", filler(comment.size() - 6, 'x');
  sf_set_string(file, SF_STR_TITLE, filler.c_str());
  sf_writef_float(file, std::array<float, 7>{}.data(), 1);
  sf_close(file);
  EXPECT_THAT(openSoundFile(work.path("bed.flac"), 48000, false)->channelPlaces(),
              ElementsAre(0, 1, 2, 3, 8, 9, 10));
  std::string flac = work.read("bed.flac");
  flac.replace(flac.find(filler) - 6, comment.size(), comment);
  EXPECT_THAT(openSoundFile(work.write("tagged.flac", flac), 48000, false)->channelPlaces(),
              ElementsAre(0, 1, 2, 3, 4, 5, 8));
}

}  // namespace
}  // namespace earshot
