#include "baker/tools/render/wav_format.h"

#include <numeric>

namespace earshot {
namespace {

/// The mask's bit for the loudspeakers within a range of angles, on the left and on the right.
struct WavPlace {
  double leastAzimuth, mostAzimuth, leastElevation, mostElevation;
  int left, right;
};

constexpr int kWavSideLeftBit = 9, kWavBackLeftBit = 4;
constexpr std::array<WavPlace, 11> kWavPlaces{{
    {0, 5, -15, 19, 2, 2},
    {5, 20, -15, 19, 6, 7},
    {20, 50, -15, 19, 0, 1},
    {75, 100, -15, 19, kWavSideLeftBit, 10},
    {100, 170, -15, 19, kWavBackLeftBit, 5},
    {170, 180, -15, 19, 8, 8},
    {0, 180, 80, 90, 11, 11},
    {0, 5, 19, 80, 13, 13},
    {5, 70, 19, 80, 12, 14},
    {100, 170, 19, 80, 15, 17},
    {170, 180, 19, 80, 16, 16},
}};

}  // namespace

int wavBitOf(const Loudspeaker& speaker, const Layout& layout) {
  if (speaker.lfe) return kWavLfeBit;
  const double turn = std::abs(speaker.azimuth);
  const auto place = std::ranges::find_if(kWavPlaces, [&](const WavPlace& p) {
    return turn >= p.leastAzimuth && turn <= p.mostAzimuth && speaker.elevation >= p.leastElevation &&
           speaker.elevation <= p.mostElevation;
  });
  if (place == kWavPlaces.end()) return -1;
  // Of two pairs behind the listener, the nearer is the side pair.
  const bool isSide =
      place->left == kWavBackLeftBit && std::ranges::any_of(layout.speakers, [&](const Loudspeaker& other) {
        return !other.lfe && std::abs(other.elevation) < 19 && std::abs(other.azimuth) > turn + 10 &&
               std::abs(other.azimuth) < 170;
      });
  return (speaker.azimuth > 0 ? place->left : place->right) +
         (isSide ? kWavSideLeftBit - kWavBackLeftBit : 0);
}

WavChannels plainWavChannels(size_t count) {
  WavChannels channels{0, std::vector<size_t>(count)};
  std::iota(channels.order.begin(), channels.order.end(), 0);
  return channels;
}

WavChannels wavChannelsOf(const Layout& layout) {
  WavChannels channels = plainWavChannels(layout.speakers.size());
  std::vector<int> bits;
  for (const Loudspeaker& speaker : layout.speakers) {
    const int bit = wavBitOf(speaker, layout);
    if (bit < 0 || holdsChannel(channels.mask, bit)) return plainWavChannels(layout.speakers.size());
    channels.mask |= 1U << bit;
    bits.push_back(bit);
  }
  std::ranges::sort(channels.order, {}, [&](size_t channel) { return bits[channel]; });
  return channels;
}

Bytes floatWavHeader(const WavChannels& channels, int sampleRate, uint64_t frames) {
  constexpr std::array<uint8_t, 16> kFloatFormat{3,    0, 0, 0,    0, 0,    0x10, 0,
                                                 0x80, 0, 0, 0xAA, 0, 0x38, 0x9B, 0x71};
  constexpr uint32_t kInDs64 = 0xFFFFFFFF;
  const auto frameBytes = static_cast<uint16_t>(channels.order.size() * sizeof(float));
  const uint64_t dataBytes = frames * frameBytes;
  const bool isLong = dataBytes > kInDs64 - 200;
  const uint64_t riffBytes = dataBytes + (isLong ? 108 : 72);
  Bytes header;
  ByteWriter out(header);
  const auto tag = [&](std::string_view name) {
    for (const char letter : name) out.u8(letter);
  };
  const auto size = [&](uint64_t value) { out.u32(isLong ? kInDs64 : static_cast<uint32_t>(value)); };
  tag(isLong ? "RF64" : "RIFF");
  size(riffBytes);
  tag("WAVE");
  if (isLong) {
    tag("ds64");
    out.u32(28);
    for (const uint64_t value : {riffBytes, dataBytes, frames}) out.u64(value);
    out.u32(0);
  }
  tag("fmt ");
  out.u32(40);
  out.u16(0xFFFE);
  out.u16(static_cast<uint16_t>(channels.order.size()));
  out.u32(sampleRate);
  out.u32(sampleRate * frameBytes);
  out.u16(frameBytes);
  // Bits a sample, bytes of extension, and valid bits.
  for (const uint16_t value : {32, 22, 32}) out.u16(value);
  out.u32(channels.mask);
  out.bytes(kFloatFormat);
  tag("fact");
  out.u32(4);
  size(frames);
  tag("data");
  size(dataBytes);
  return header;
}

}  // namespace earshot
