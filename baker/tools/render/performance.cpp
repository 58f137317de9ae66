#include "baker/tools/render/performance.h"

#include <set>

#include "baker/tools/render/api_vectors.h"

namespace earshot {
namespace {

constexpr int kUpdatesPerSecond = 100;

size_t totalOfPerformers(std::span<const Performer> performers, size_t (Performer::*count)() const) {
  size_t total = 0;
  for (const Performer& performer : performers) total += (performer.*count)();
  return total;
}

std::vector<Performer> castPerformers(const api::Scene& scene, const Scenario& scenario) {
  std::vector<Performer> performers;
  for (const ScenarioSource& source : scenario.sources) {
    const size_t channels = totalOfPerformers(performers, &Performer::channelCount);
    const size_t points = totalOfPerformers(performers, &Performer::pointCount);
    performers.emplace_back(scene, source, scenario.sampleRate, channels, points);
  }
  return performers;
}

EarshotRendererConfig performanceConfig(const RenderTarget& target, const Scenario& scenario,
                                        std::span<const Performer> performers, const StageWorld& world) {
  EarshotRendererConfig config = target.config();
  config.reverb = world.hasReverb();
  config.sample_rate = scenario.sampleRate;
  config.max_sources = static_cast<uint32_t>(totalOfPerformers(performers, &Performer::channelCount));
  if (std::ranges::any_of(scenario.sources,
                          [](const ScenarioSource& source) { return source.sound.delay; })) {
    config.max_delay_distance = std::max(scenario.paths.longest_path, 450.0F);
  }
  return config;
}

}  // namespace

Performance::Performance(const api::Scene& scene, const Scenario& scenario, const std::string& layout)
    : scenario_(scenario),
      target_(scene, layout, scenario),
      performers_(castPerformers(scene, scenario)),
      world_(scene, scenario, std::max<size_t>(totalOfPerformers(performers_, &Performer::pointCount), 1)),
      renderer_(scene, performanceConfig(target_, scenario, performers_, world_)),
      frameCount_(std::llround(scenario.duration * scenario.sampleRate)) {}

std::vector<std::string> Performance::warnings() const {
  std::vector<std::string> warnings;
  for (const Performer& performer : performers_) {
    if (!performer.warning().empty()) warnings.push_back(performer.warning());
  }
  return warnings;
}

void Performance::update(double time) {
  const KeyValues body = scenario_.body.at(time), head = scenario_.head.at(time);
  EarshotListener listener = scenario_.listener;
  listener.orientation = {body.turn.x, body.turn.y, body.turn.z};
  listener.head = {forApi(head.place), {head.turn.x, head.turn.y, head.turn.z}};
  renderer_.setListener(listener);
  for (Performer& performer : performers_) performer.place(time, body.place, world_);
  world_.update(time, body.place);
  for (const Performer& performer : performers_) performer.steer(time, world_, target_, renderer_);
}

void Performance::renderBlock(size_t frames) {
  // The block is cut wherever a source starts or stops, so that the renderer fades it at that very frame.
  std::vector<std::array<size_t, 2>> sounding;
  std::set<size_t> cuts{frames};
  for (Performer& performer : performers_) {
    sounding.push_back(performer.read(rendered_, frames));
    cuts.insert(sounding.back().begin(), sounding.back().end());
  }
  const size_t channels = renderer_.channelCount();
  block_.resize(frames * channels);
  std::vector<const float*> inputs;
  for (size_t from = 0; const size_t to : cuts) {
    inputs.clear();
    for (size_t i = 0; i < performers_.size(); ++i) {
      for (size_t channel = 0; channel < performers_[i].channelCount(); ++channel) {
        inputs.push_back(from >= sounding[i][0] && from < sounding[i][1]
                             ? performers_[i].samples(channel) + from
                             : nullptr);
      }
    }
    renderer_.process(inputs, std::span(block_).subspan(from * channels, (to - from) * channels));
    from = to;
  }
}

std::span<const float> Performance::next() {
  const uint64_t latency = renderer_.latency();
  const auto gain = static_cast<float>(std::pow(10.0, scenario_.gain / 20));
  ordered_.clear();
  while (ordered_.empty() && rendered_ < frameCount_ + latency) {
    const size_t frames =
        std::min<uint64_t>(scenario_.sampleRate / kUpdatesPerSecond, frameCount_ + latency - rendered_);
    update(static_cast<double>(rendered_) / scenario_.sampleRate);
    renderBlock(frames);
    for (size_t frame = latency - std::min(latency, rendered_); frame < frames; ++frame) {
      for (const size_t channel : channels().order)
        ordered_.push_back(gain * block_[frame * channels().order.size() + channel]);
    }
    rendered_ += frames;
  }
  return ordered_;
}

}  // namespace earshot
