#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <vector>

#include <sndfile.h>
#include <soxr.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/decode.h"
#include "baker/tools/render/channel_places.h"
#include "baker/tools/render/sound_stream.h"

namespace earshot {
namespace {

constexpr size_t kSoundFileFrames = 4096;

[[noreturn]] void refuseSoundFile(const std::filesystem::path& file, const std::string& cause) {
  std::error_code fault;
  if (!std::filesystem::is_regular_file(file, fault))
    throw UserError(file, fault ? fault.message() : "it is not a file");
  std::string head(200, '\0');
  head.resize(std::ifstream(file, std::ios::binary).read(head.data(), std::ssize(head)).gcount());
  refuseLfsPointer(file, head);
  throw UserError(file, "it cannot be read as WAV, FLAC or Ogg: " + cause);
}

/// For each channel in WAV's order, its place in an Ogg file of 3 to 8 channels.
constexpr std::array<std::array<uint8_t, 8>, 6> kOggChannelPlaces{{{0, 2, 1},
                                                                   {0, 1, 2, 3},
                                                                   {0, 2, 1, 3, 4},
                                                                   {0, 2, 1, 5, 3, 4},
                                                                   {0, 2, 1, 6, 5, 3, 4},
                                                                   {0, 2, 1, 7, 5, 6, 3, 4}}};

void putOggInWavOrder(std::span<float> frames, size_t channels) {
  if (channels < 3 || channels > 8) return;
  for (; !frames.empty(); frames = frames.subspan(channels)) {
    std::array<float, 8> frame{};
    std::copy_n(frames.begin(), channels, frame.begin());
    for (size_t i = 0; i < channels; ++i) frames[i] = frame[kOggChannelPlaces[channels - 3][i]];
  }
}

class SoundFile final : public SoundStream {
 public:
  SoundFile(const std::filesystem::path& file, int sampleRate, bool loop)
      : name_(file), loop_(loop), file_(sf_open(file.c_str(), SFM_READ, &info_), sf_close) {
    if (!file_) refuseSoundFile(file, sf_strerror(nullptr));
    if (info_.frames <= 0) throw UserError(file, "it holds no audio");
    if (info_.samplerate == sampleRate) return;
    soxr_error_t fault = nullptr;
    resampler_.reset(
        soxr_create(info_.samplerate, sampleRate, info_.channels, &fault, nullptr, nullptr, nullptr));
    if (fault) throw UserError(file, std::string("its sample rate cannot be converted: ") + fault);
    buffer_.resize(kSoundFileFrames * channelCount());
    soxr_set_input_fn(resampler_.get(), supply, this, kSoundFileFrames);
  }

  size_t channelCount() const override { return info_.channels; }
  std::vector<int> channelPlaces() const override { return readChannelPlaces(name_, file_.get(), info_); }

  size_t read(std::span<float> frames) override {
    const size_t wanted = frames.size() / channelCount();
    const size_t count =
        resampler_ ? soxr_output(resampler_.get(), frames.data(), wanted) : decode(frames.data(), wanted);
    if (!fault_.empty()) throw UserError(name_, "it is damaged: " + fault_);
    return count;
  }

 private:
  /// A loop is joined before its rate is converted, so that the join stays seamless.
  size_t decode(float* out, size_t wanted) {
    size_t count = 0;
    for (bool isAtStart = false; count < wanted; isAtStart = true) {
      const auto got =
          sf_readf_float(file_.get(), out + count * channelCount(), static_cast<sf_count_t>(wanted - count));
      count += got;
      if (sf_error(file_.get()) != SF_ERR_NO_ERROR) fault_ = sf_strerror(file_.get());
      if (count == wanted || !loop_ || (isAtStart && got == 0) || sf_seek(file_.get(), 0, SEEK_SET) != 0)
        break;
    }
    // One NaN would spread through the resampler's filter.
    for (float& sample : std::span(out, count * channelCount())) sample = std::isfinite(sample) ? sample : 0;
    if ((info_.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG)
      putOggInWavOrder({out, count * channelCount()}, channelCount());
    return count;
  }

  static size_t supply(void* self, soxr_in_t* frames, size_t wanted) {
    auto& file = *static_cast<SoundFile*>(self);
    *frames = file.buffer_.data();
    return file.decode(file.buffer_.data(), std::min(wanted, kSoundFileFrames));
  }

  std::filesystem::path name_;
  bool loop_;
  SF_INFO info_{};
  std::unique_ptr<SNDFILE, decltype(&sf_close)> file_;
  std::unique_ptr<soxr, decltype(&soxr_delete)> resampler_{nullptr, soxr_delete};
  std::vector<float> buffer_;
  std::string fault_;
};

}  // namespace

std::unique_ptr<SoundStream> openSoundFile(const std::filesystem::path& file, int sampleRate, bool loop) {
  return std::make_unique<SoundFile>(file, sampleRate, loop);
}

}  // namespace earshot
