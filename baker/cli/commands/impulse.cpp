#include "baker/tools/render/impulse.h"

#include <fmt/format.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/files/output_guard.h"
#include "baker/base/support/load_scene.h"
#include "baker/cli/bake/console_journal.h"
#include "baker/cli/command.h"
#include "baker/cli/door_flags.h"
#include "baker/cli/position_flag.h"

namespace earshot {
namespace {

class ImpulseCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.add("file", file_, "A baked level").required().shownAs("FILE");
    options.add("--source", source_, "Where the click is made").required().shownAs("X,Y,Z");
    options.add("--listener", listener_, "Where it is heard").required().shownAs("X,Y,Z");
    options.add("-o,--output", output_, "The float WAV file to write").required().shownAs("OUT.wav");
    options
        .add("--layout", request_.layout,
             "binaural (the default), mono, ambix1 to ambix3, or a layout in the file")
        .shownAs("NAME");
    options.add("--yaw", request_.yaw, "The listener faces +y at 0 (the default), and -x at 90")
        .within(-360, 360)
        .shownAs("DEGREES");
    doors_.declare(options);
    options.flag("--reverb-only", isReverbOnly_, "Leave out the direct sound, for a reverb on a send");
    options.flag("--travel-time", request_.hasTravelTime, "Keep the silence before the first arrival");
    options.add("--length", request_.length, "By default, until the reverb has fallen by 72 dB")
        .within(0.001, 60)
        .shownAs("SECONDS");
    options.add("--rate", request_.sampleRate, "The sample rate; by default 48000")
        .within(16000, 192000)
        .shownAs("HZ");
    options.add("--gain", gain_, "Decibels to add; at 0, the direct sound at 1 m is 1")
        .within(-200, 200)
        .shownAs("DB");
    options.flag("-q,--quiet", isQuiet_, "Show warnings alone");
    options.example(
        "earshot impulse level.earshot --source 2,3,1.5 --listener 9,7,1.6 --reverb-only -o hall.wav");
  }

  int run() override {
    request_.source = positionOfFlag("--source", source_).value_or(Vec3{});
    request_.listener = positionOfFlag("--listener", listener_).value_or(Vec3{});
    request_.hasArrivals = !isReverbOnly_;
    requireSafeOutputs({{output_, OutputKind::kSound}}, {file_});
    const api::Scene scene = loadScene(file_);
    if (!scene.info().has_level) throw UserError(file_, "it holds tables only; bake it with a mesh");
    if (!earshot_scene_has_reverb(scene.get()))
      throw UserError(file_, "it holds no reverb; bake it again, without --no-reverb or --maps-only");
    try {
      write(renderImpulse(scene, doors_.makeWorld(scene, file_), request_));
    } catch (const api::Error& fault) {
      throw UserError(file_, fault.what());
    }
    return 0;
  }

 private:
  void write(const Impulse& impulse) const {
    const size_t channels = impulse.channels.order.size(), frames = impulse.frames.size() / channels;
    Bytes wav = floatWavHeader(impulse.channels, request_.sampleRate, frames);
    const auto gain = static_cast<float>(std::pow(10.0, gain_ / 20));
    float peak = 0;
    for (const float sample : impulse.frames) {
      ByteWriter(wav).f32(gain * sample);
      peak = std::max(peak, std::abs(gain * sample));
    }
    writeFileAtomically(output_, wav);

    ConsoleJournal journal(isQuiet_);
    journal.show(fmt::format("{}: {:.2f} s, {} channel{} at {} Hz, peak {:.1f} dBFS\n", output_.string(),
                             static_cast<double>(frames) / request_.sampleRate, channels,
                             channels == 1 ? "" : "s", request_.sampleRate, 20 * std::log10(peak)));
    if (std::ranges::max(impulse.reverb.level_db) > EARSHOT_REVERB_SILENT_DB) {
      journal.show(fmt::format("reverb, low to high: {:.1f} dB; {:.2f} s\n",
                               fmt::join(impulse.reverb.level_db, ", "),
                               fmt::join(impulse.reverb.decay_s, ", ")));
    } else {
      journal.warn(peak == 0 ? "the response is silent: nothing of the source reaches the listener"
                             : "no reverb of the source reaches the listener");
    }
    if (peak > 1) {
      journal.warn(
          fmt::format("it would clip. The file keeps the peak, but a player will not; pass --gain {}",
                      std::floor(gain_ - 20 * std::log10(peak))));
    }
  }

  std::filesystem::path file_, output_;
  std::vector<double> source_, listener_;
  ImpulseRequest request_{.layout = "binaural"};
  DoorFlags doors_;
  double gain_ = 0;
  bool isReverbOnly_ = false, isQuiet_ = false;
};

const RegisterCommand<ImpulseCommand> kImpulseCommand(
    "impulse", "Write a pair's impulse response as a WAV file, for a convolution reverb");

}  // namespace
}  // namespace earshot
