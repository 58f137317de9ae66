#include "baker/tools/windows/wav_reader.h"

#include <algorithm>
#include <cmath>

#include "baker/base/support/read_file.h"
#include "baker/base/support/user_error.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/scanning.h"

namespace earshot {
namespace {

constexpr uint16_t kWavIntegers = 1, kWavFloats = 3, kWavExtensible = 0xFFFE;
constexpr size_t kWavHeadBytes = 12, kWavChunkHeadBytes = 8, kWavFormatBytes = 16, kWavMaskAt = 20,
                 kWavSubformatAt = 24;
constexpr uint32_t kHighestWavRate = 1'000'000;

/// Empty if there is none. One that claims more than the file has, as a recorder that was stopped leaves it,
/// runs to the end.
std::string_view wavChunk(std::string_view file, std::string_view name) {
  for (size_t at = kWavHeadBytes; at + kWavChunkHeadBytes <= file.size();) {
    const size_t size = valueAt<uint32_t>(file, at + name.size());
    if (file.substr(at).starts_with(name)) return file.substr(at + kWavChunkHeadBytes, size);
    at += kWavChunkHeadBytes + size + size % 2;
  }
  return {};
}

float wavSample(std::string_view bytes, bool isFloat) {
  if (isFloat) {
    const double value = bytes.size() == sizeof(float) ? valueAt<float>(bytes, 0) : valueAt<double>(bytes, 0);
    return std::abs(value) <= std::numeric_limits<float>::max() ? static_cast<float>(value) : 0;
  }
  // Eight bits alone are unsigned.
  if (bytes.size() == 1) return static_cast<float>(static_cast<uint8_t>(bytes[0]) - 128) / 128;
  uint32_t word = 0;
  for (const uint8_t byte : bytes) word = word >> 8 | uint32_t{byte} << 24;
  return static_cast<float>(static_cast<int32_t>(word)) / 0x1p31F;
}

}  // namespace

WavSound readWav(const std::filesystem::path& file) {
  const Bytes content = readFile(file);
  const std::string_view bytes(reinterpret_cast<const char*>(content.data()), content.size());
  refuseLfsPointer(file, bytes);
  const std::string_view format = wavChunk(bytes, "fmt "), data = wavChunk(bytes, "data");
  if (!(bytes.starts_with("RIFF") || bytes.starts_with("RF64")) || format.size() < kWavFormatBytes)
    throw UserError(file, "it is not a WAV file, the only kind of sound that the Windows command reads");

  auto coding = valueAt<uint16_t>(format, 0);
  WavSound sound{valueAt<uint16_t>(format, 2), valueAt<uint32_t>(format, 4)};
  if (coding == kWavExtensible && format.size() >= kWavSubformatAt + sizeof coding) {
    sound.channelMask = valueAt<uint32_t>(format, kWavMaskAt);
    coding = valueAt<uint16_t>(format, kWavSubformatAt);
  }
  const size_t width = (valueAt<uint16_t>(format, 14) + 7) / 8;
  const bool isFloat = coding == kWavFloats && (width == sizeof(float) || width == sizeof(double));
  if (!isFloat && !(coding == kWavIntegers && width >= 1 && width <= sizeof(int32_t)))
    throw UserError(file, "it is compressed. Save it as PCM or float WAV.");
  if (sound.channels == 0 || sound.sampleRate == 0 || sound.sampleRate > kHighestWavRate)
    throw UserError(file, "it is damaged: it has no channels, or an impossible sample rate");

  sound.samples.resize(data.size() / (width * sound.channels) * sound.channels);
  if (sound.samples.empty()) throw UserError(file, "it holds no audio");
  for (size_t i = 0; i < sound.samples.size(); ++i)
    sound.samples[i] = wavSample(data.substr(i * width, width), isFloat);
  return sound;
}

}  // namespace earshot
