#include <utility>

#include <fmt/core.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/files/output_guard.h"
#include "baker/base/support/load_scene.h"
#include "baker/base/support/user_error.h"
#include "baker/cli/bake/console_journal.h"
#include "baker/cli/command.h"
#include "baker/tools/render/performance.h"

namespace earshot {
namespace {

struct PeakMeter {
  float peak = 0;
  uint64_t samples = 0, clipped = 0, firstClipped = 0;

  void add(float sample) {
    peak = std::max(peak, std::abs(sample));
    if (std::abs(sample) > 1 && clipped++ == 0) firstClipped = samples;
    ++samples;
  }
};

class RenderCommand : public Command {
 public:
  void declare(Options& options) override {
    options.add("file", file_, "A baked file").required().shownAs("FILE");
    options.add("scenario", scenarioFile_, "What to play (see docs/sound/scenarios.md)")
        .required()
        .shownAs("SCENARIO.toml");
    options.add("--layout", layout_, "binaural (the default), ambix1 to ambix3, or a layout in the file")
        .shownAs("NAME");
    options.add("-o,--output", output_, "The float WAV file to write").required().shownAs("OUT.wav");
    options.add("--rate", rate_, "The sample rate (default: the scenario's, or 48000)")
        .shownAs("HZ")
        .within(16000, 192000);
    options.add("--gain", gain_, "Decibels to add to the scenario's gain").shownAs("DB").within(-200, 100);
    options.flag("-q,--quiet", quiet_, "Show warnings alone");
    options.example("earshot render house.earshot assets/demo/walk.toml --layout 5.1 -o walk.wav");
  }

  int run() override {
    Scenario scenario = readScenario(scenarioFile_);
    scenario.sampleRate = rate_.value_or(scenario.sampleRate);
    scenario.gain += gain_;
    requireSafeOutputs({{output_, OutputKind::kSound}}, inputsOf(scenario));
    const api::Scene scene = loadScene(file_);
    try {
      Performance performance(scene, scenario, layout_);
      for (const std::string& warning : performance.warnings()) journal().warn(warning);
      report(scenario, performance.channels().order.size(), record(performance, scenario.sampleRate));
    } catch (const api::Error& fault) {
      throw UserError(file_, fault.what());
    }
    return 0;
  }

 private:
  std::vector<std::filesystem::path> inputsOf(const Scenario& scenario) const {
    std::vector<std::filesystem::path> inputs{file_, scenarioFile_};
    for (const ScenarioSource& source : scenario.sources) inputs.emplace_back(source.audio.file.text);
    return inputs;
  }

  PeakMeter record(Performance& performance, int sampleRate) {
    AtomicFile wav(output_);
    Bytes pending = floatWavHeader(performance.channels(), sampleRate, performance.frameCount());
    PeakMeter meter;
    const uint64_t total = performance.frameCount() * performance.channels().order.size();
    for (uint64_t shown = 0; meter.samples < total;) {
      for (const float sample : performance.next()) {
        meter.add(sample);
        ByteWriter(pending).f32(sample);
      }
      if (pending.size() < 65536 && meter.samples < total) continue;
      wav.write(pending);
      pending.clear();
      const uint64_t percent = 100 * meter.samples / total;
      if (std::exchange(shown, percent) != percent) journal().progress("rendering", percent, 100);
    }
    wav.commit();
    return meter;
  }

  void report(const Scenario& scenario, size_t channels, const PeakMeter& meter) {
    const double peak = 20 * std::log10(meter.peak);
    journal().show(fmt::format("{}: {:g} s, {} channels at {} Hz, peak {:.1f} dBFS\n", output_.string(),
                               scenario.duration, channels, scenario.sampleRate, peak));
    if (meter.peak == 0)
      journal().warn("the output is silent: no source plays, or none reaches the listener");
    if (meter.clipped == 0) return;
    journal().warn(fmt::format(
        "{} samples would clip, the first at {:.2f} s. The file keeps them, but a player will not; render "
        "with --gain {}",
        meter.clipped,
        static_cast<double>(meter.firstClipped) / static_cast<double>(channels) / scenario.sampleRate,
        std::floor(gain_ - peak)));
  }

  ConsoleJournal& journal() { return journal_ ? *journal_ : journal_.emplace(quiet_); }

  std::filesystem::path file_, scenarioFile_, output_;
  std::string layout_ = "binaural";
  std::optional<int> rate_;
  double gain_ = 0;
  bool quiet_ = false;
  std::optional<ConsoleJournal> journal_;
};

const RegisterCommand<RenderCommand> kRenderCommand(
    "render", "Play a scenario into a WAV file, for headphones or loudspeakers");

}  // namespace
}  // namespace earshot
