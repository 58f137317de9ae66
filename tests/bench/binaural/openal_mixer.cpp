#define AL_ALEXT_PROTOTYPES
#include "tests/bench/binaural/openal_mixer.h"

#include <array>
#include <fstream>
#include <stdexcept>

#include <AL/alext.h>
#include <AL/efx.h>
#include <fmt/core.h>

namespace earshot {

OpenAlMixer::OpenAlMixer(std::span<const Signal> loops)
    : device_(alcLoopbackOpenDeviceSOFT(nullptr)), sources_(loops.size()), buffers_(loops.size()) {
  const std::array<ALCint, 13> attributes{ALC_FORMAT_CHANNELS_SOFT,
                                          ALC_STEREO_SOFT,
                                          ALC_FORMAT_TYPE_SOFT,
                                          ALC_FLOAT_SOFT,
                                          ALC_FREQUENCY,
                                          kBenchRate,
                                          ALC_HRTF_SOFT,
                                          ALC_TRUE,
                                          ALC_MONO_SOURCES,
                                          kBenchSources,
                                          ALC_MAX_AUXILIARY_SENDS,
                                          0,
                                          0};
  if (device_) context_ = alcCreateContext(device_, attributes.data());
  ALCint hasHrtf = 0;
  if (context_ && alcMakeContextCurrent(context_)) alcGetIntegerv(device_, ALC_HRTF_SOFT, 1, &hasHrtf);
  if (!hasHrtf) throw std::runtime_error("OpenAL Soft gives no HRTF on its loopback device");
  alDopplerFactor(0);
  alGenSources(static_cast<ALsizei>(sources_.size()), sources_.data());
  alGenBuffers(static_cast<ALsizei>(buffers_.size()), buffers_.data());
  alGenFilters(1, &filter_);
  alFilteri(filter_, AL_FILTER_TYPE, AL_FILTER_BANDPASS);
  for (size_t i = 0; i < loops.size(); ++i) {
    alBufferData(buffers_[i], AL_FORMAT_MONO_FLOAT32, loops[i].data(),
                 static_cast<ALsizei>(std::span(loops[i]).size_bytes()), kBenchRate);
    alSourcei(sources_[i], AL_BUFFER, static_cast<ALint>(buffers_[i]));
    alSourcei(sources_[i], AL_LOOPING, AL_TRUE);
    alSourcePlay(sources_[i]);
  }
  if (alGetError() != AL_NO_ERROR) throw std::runtime_error("OpenAL Soft refused the sources");
}

OpenAlMixer::~OpenAlMixer() {
  alDeleteSources(static_cast<ALsizei>(sources_.size()), sources_.data());
  alDeleteBuffers(static_cast<ALsizei>(buffers_.size()), buffers_.data());
  alDeleteFilters(1, &filter_);
  alcMakeContextCurrent(nullptr);
  alcDestroyContext(context_);
  alcCloseDevice(device_);
}

std::string OpenAlMixer::description() const {
  // No call gives the length, but the header of the data set does.
  const std::string name = alcGetString(device_, ALC_HRTF_SPECIFIER_SOFT);
  std::string header(15, '\0');
  std::ifstream("/usr/share/openal/hrtf/" + name + ".mhr", std::ios::binary)
      .read(header.data(), std::ssize(header));
  const std::string taps =
      header.starts_with("MinPHR02") ? std::to_string(static_cast<uint8_t>(header[14])) : "unknown";
  return fmt::format("OpenAL {}, {}, {} taps", alGetString(AL_VERSION), name, taps);
}

void OpenAlMixer::render(std::span<const EarshotArrival> arrivals, std::span<float> output) {
  alDeferUpdatesSOFT();
  for (size_t i = 0; i < arrivals.size(); ++i) {
    const EarshotArrival& arrival = arrivals[i];
    const Vec3f at =
        Vec3{arrival.direction.x, arrival.direction.z, -arrival.direction.y}.as<float>() * arrival.distance;
    alSource3f(sources_[i], AL_POSITION, at.x, at.y, at.z);
    alFilterf(filter_, AL_BANDPASS_GAIN, arrival.gain[1]);
    alFilterf(filter_, AL_BANDPASS_GAINLF, arrival.gain[0]);
    alFilterf(filter_, AL_BANDPASS_GAINHF, arrival.gain[2]);
    alSourcei(sources_[i], AL_DIRECT_FILTER, static_cast<ALint>(filter_));
  }
  alProcessUpdatesSOFT();
  alcRenderSamplesSOFT(device_, output.data(), kBenchBlock);
}

}  // namespace earshot
