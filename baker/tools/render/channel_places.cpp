#include "baker/tools/render/channel_places.h"

#include <charconv>
#include <fstream>
#include <optional>

#include "baker/tools/render/wav_format.h"

namespace earshot {
namespace {

/// libsndfile's names for the mask's bits.
constexpr std::array<int, kWavMaskBits> kSndfilePlaces{SF_CHANNEL_MAP_LEFT,
                                                       SF_CHANNEL_MAP_RIGHT,
                                                       SF_CHANNEL_MAP_CENTER,
                                                       SF_CHANNEL_MAP_LFE,
                                                       SF_CHANNEL_MAP_REAR_LEFT,
                                                       SF_CHANNEL_MAP_REAR_RIGHT,
                                                       SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER,
                                                       SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER,
                                                       SF_CHANNEL_MAP_REAR_CENTER,
                                                       SF_CHANNEL_MAP_SIDE_LEFT,
                                                       SF_CHANNEL_MAP_SIDE_RIGHT,
                                                       SF_CHANNEL_MAP_TOP_CENTER,
                                                       SF_CHANNEL_MAP_TOP_FRONT_LEFT,
                                                       SF_CHANNEL_MAP_TOP_FRONT_CENTER,
                                                       SF_CHANNEL_MAP_TOP_FRONT_RIGHT,
                                                       SF_CHANNEL_MAP_TOP_REAR_LEFT,
                                                       SF_CHANNEL_MAP_TOP_REAR_CENTER,
                                                       SF_CHANNEL_MAP_TOP_REAR_RIGHT};

/// FLAC and Vorbis define seven channels as 6.1, with the back centre before the sides.
constexpr uint32_t kSixOneMask = 0x70F;

int bitOfSndfilePlace(int place) {
  if (place == SF_CHANNEL_MAP_FRONT_LEFT) return 0;
  if (place == SF_CHANNEL_MAP_FRONT_RIGHT) return 1;
  if (place == SF_CHANNEL_MAP_FRONT_CENTER || place == SF_CHANNEL_MAP_MONO) return 2;
  const auto* found = std::ranges::find(kSndfilePlaces, place);
  return found == kSndfilePlaces.end() ? -1 : static_cast<int>(found - kSndfilePlaces.begin());
}

/// FLAC keeps a mask in a comment (RFC 9639, section 8.6.2), which libsndfile does not pass on.
std::optional<uint32_t> readFlacMask(const std::filesystem::path& name) {
  constexpr int kCommentBlock = 4, kLastBlock = 0x80;
  constexpr std::string_view kKey = "waveformatextensible_channel_mask=0x";
  std::ifstream in(name, std::ios::binary);
  std::array<char, 4> head{};
  if (!in.read(head.data(), 4) || std::string_view(head.data(), 4) != "fLaC") return std::nullopt;
  const auto byte = [&](int i) { return int{static_cast<uint8_t>(head[i])}; };
  while (in.read(head.data(), 4)) {
    const int size = byte(1) << 16 | byte(2) << 8 | byte(3);
    if ((byte(0) & ~kLastBlock) == kCommentBlock) {
      std::string block(size, '\0');
      in.read(block.data(), size);
      std::string folded = block;
      for (char& letter : folded)
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
      const size_t start = folded.find(kKey);
      if (start == std::string::npos || start < 4) return std::nullopt;
      // The comment's length comes before it, low byte first, and the next one's may look like a digit.
      const size_t end = std::min(block.size(), start + static_cast<uint8_t>(block[start - 4]));
      uint32_t mask = 0;
      if (end > start + kKey.size())
        std::from_chars(&block[start + kKey.size()], block.data() + end, mask, 16);
      return mask;
    }
    if ((byte(0) & kLastBlock) != 0) break;
    in.seekg(size, std::ios::cur);
  }
  return std::nullopt;
}

}  // namespace

std::vector<int> readChannelPlaces(const std::filesystem::path& name, SNDFILE* file, const SF_INFO& info) {
  std::vector<int> places(info.channels);
  if (sf_command(file, SFC_GET_CHANNEL_MAP_INFO, places.data(), info.channels * int{sizeof(int)}) ==
      SF_TRUE) {
    std::ranges::transform(places, places.begin(), bitOfSndfilePlace);
    return places;
  }
  const int type = info.format & SF_FORMAT_TYPEMASK;
  uint32_t mask = info.channels == 7 && (type == SF_FORMAT_FLAC || type == SF_FORMAT_OGG) ? kSixOneMask : 0;
  if (type == SF_FORMAT_FLAC) mask = readFlacMask(name).value_or(mask);
  places.clear();
  for (int bit = 0; bit < kWavMaskBits; ++bit) {
    if (holdsChannel(mask, bit)) places.push_back(bit);
  }
  places.resize(info.channels, -1);
  return places;
}

}  // namespace earshot
