// Sound files without libsndfile and libsoxr: WAV, and band-limited interpolation after Smith and Gossett,
// "A flexible sampling-rate conversion method" (1984).
#include <algorithm>
#include <cmath>
#include <numbers>

#include "baker/tools/render/sound_stream.h"
#include "baker/tools/render/wav_format.h"
#include "baker/tools/windows/wav_reader.h"

namespace earshot {
namespace {

/// With a Blackman window these pass nine tenths of the band, and leave images below -70 dB.
constexpr int kSincLobes = 48, kSincStepsInALobe = 512;
constexpr double kSincCutoff = 0.945;

std::vector<double> windowedSinc() {
  std::vector<double> table(kSincLobes * kSincStepsInALobe + 2);
  table[0] = 1;
  for (int i = 1; i < kSincLobes * kSincStepsInALobe; ++i) {
    const double x = std::numbers::pi * i / kSincStepsInALobe, turn = x / kSincLobes;
    table[i] = std::sin(x) / x * (0.42 + 0.5 * std::cos(turn) + 0.08 * std::cos(2 * turn));
  }
  return table;
}

class WavStream final : public SoundStream {
 public:
  WavStream(WavSound sound, int sampleRate, bool loop)
      : sound_(std::move(sound)),
        length_(static_cast<int64_t>(sound_.samples.size() / sound_.channels)),
        step_(static_cast<double>(sound_.sampleRate) / sampleRate),
        loop_(loop) {}

  size_t channelCount() const override { return sound_.channels; }

  std::vector<int> channelPlaces() const override {
    std::vector<int> places;
    for (int bit = 0; bit < kWavMaskBits; ++bit) {
      if (holdsChannel(sound_.channelMask, bit)) places.push_back(bit);
    }
    places.resize(channelCount(), -1);
    return places;
  }

  size_t read(std::span<float> frames) override {
    size_t count = 0;
    for (; count < frames.size() / channelCount(); ++count, ++played_) {
      const double place = static_cast<double>(played_) * step_;
      if (!loop_ && place + step_ / 2 > static_cast<double>(length_)) break;
      const std::span<float> frame = frames.subspan(count * channelCount(), channelCount());
      std::ranges::fill(frame, 0.0F);
      step_ == 1 ? addFrame(played_, 1, frame) : interpolate(place, frame);
    }
    return count;
  }

 private:
  void addFrame(int64_t index, double weight, std::span<float> frame) const {
    if (index < 0 || (!loop_ && index >= length_)) return;
    const float* samples = &sound_.samples[index % length_ * frame.size()];
    for (size_t channel = 0; channel < frame.size(); ++channel)
      frame[channel] += static_cast<float>(weight * samples[channel]);
  }

  void interpolate(double place, std::span<float> frame) const {
    static const std::vector<double> sinc = windowedSinc();
    const double band = kSincCutoff / std::max(1.0, step_), reach = kSincLobes / band;
    const auto last = static_cast<int64_t>(std::floor(place + reach));
    for (auto index = static_cast<int64_t>(std::ceil(place - reach)); index <= last; ++index) {
      const double steps = std::abs(static_cast<double>(index) - place) * band * kSincStepsInALobe;
      const auto below = static_cast<size_t>(steps);
      addFrame(index, band * std::lerp(sinc[below], sinc[below + 1], steps - static_cast<double>(below)),
               frame);
    }
  }

  WavSound sound_;
  int64_t length_, played_ = 0;
  double step_;  ///< The file's frames in one of the output's.
  bool loop_;
};

}  // namespace

std::unique_ptr<SoundStream> openSoundFile(const std::filesystem::path& file, int sampleRate, bool loop) {
  return std::make_unique<WavStream>(readWav(file), sampleRate, loop);
}

}  // namespace earshot
