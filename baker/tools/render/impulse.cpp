#include "baker/tools/render/impulse.h"

#include "baker/base/text/names.h"
#include "baker/tools/render/api_vectors.h"
#include "baker/tools/render/render_target.h"

namespace earshot {
namespace {

/// 72 dB: past the 60 that a decay time spans, so that the cut is not heard.
constexpr double kDecaysKept = 1.2;
/// Seconds, for the filters and the HRTF to die away after the last arrival.
constexpr double kAfterArrivals = 0.02;

struct TimedArrivals {
  std::vector<EarshotArrival> arrivals;
  size_t firstFrame = 0, lastFrame = 0;
};

/// Each lies on a whole frame, as a delay between frames would dull its top octave.
TimedArrivals arrivalsOnFrames(const api::Scene& scene, const api::World& world,
                               const ImpulseRequest& request, double framesPerMetre) {
  EarshotTrackerConfig config = earshot_tracker_config();
  config.max_sources = 1;
  api::Tracker tracker(scene, &world, config);
  tracker.setListener(0, forApi(request.listener));
  tracker.setSource(0, forApi(request.source));
  tracker.update(0);
  const EarshotTracked tracked = tracker.tracked(0, 0);
  TimedArrivals timed{{tracked.arrivals, tracked.arrivals + tracked.arrival_count}};
  std::vector<size_t> frames;
  for (EarshotArrival& arrival : timed.arrivals) {
    frames.push_back(std::lround(arrival.distance * framesPerMetre));
    arrival.distance = static_cast<float>(static_cast<double>(frames.back()) / framesPerMetre);
  }
  if (frames.empty())
    frames.push_back(std::lround(distance(request.listener, request.source) * framesPerMetre));
  timed.firstFrame = std::ranges::min(frames);
  timed.lastFrame = std::ranges::max(frames);
  return timed;
}

}  // namespace

Impulse renderImpulse(const api::Scene& scene, const api::World& world, const ImpulseRequest& request) {
  // The first channel of AmbiX is what a microphone with no direction hears.
  const bool isMono = lowerCase(request.layout) == "mono";
  const RenderTarget target(scene, isMono ? "ambix1" : request.layout, Scenario{});
  Impulse impulse{isMono ? plainWavChannels(1) : target.channels()};
  impulse.reverb = api::ReverbSolver(scene).query(forApi(request.listener), forApi(request.source), &world);

  EarshotRendererConfig config = target.config();
  const double rate = config.sample_rate = request.sampleRate;
  TimedArrivals timed = arrivalsOnFrames(scene, world, request, rate / config.speed_of_sound);
  const bool isHeardAtAll = !timed.arrivals.empty();
  config.max_sources = 1;
  config.reverb = 1;
  config.max_delay_distance = isHeardAtAll ? static_cast<float>(timed.lastFrame + 1) /
                                                 static_cast<float>(rate) * config.speed_of_sound
                                           : 1;
  api::Renderer renderer(scene, config);
  EarshotListener listener = earshot_listener();
  listener.orientation.yaw = request.yaw;
  renderer.setListener(listener);
  EarshotSound sound = earshot_sound();
  sound.delay = sound.keep_attack = 1;
  sound.reverb = &impulse.reverb;
  for (EarshotArrival& arrival : timed.arrivals) arrival.weight = request.hasArrivals ? arrival.weight : 0;
  renderer.setSource(0, timed.arrivals, sound);

  // With no arrival to time it by, the reverb starts with the click, which is then made that much later.
  const size_t click = isHeardAtAll ? 0 : timed.firstFrame;
  const size_t first = request.hasTravelTime ? 0 : timed.firstFrame;
  const double ringing = impulse.reverb.delay_s + kDecaysKept * std::ranges::max(impulse.reverb.decay_s);
  const size_t count = request.length
                           ? std::lround(*request.length * rate)
                           : timed.lastFrame - first + std::lround((ringing + kAfterArrivals) * rate);
  const size_t skipped = renderer.latency() + first, channels = renderer.channelCount();
  std::vector<float> input(std::max(skipped + count, click + 1)), output(input.size() * channels);
  input[click] = 1;
  const float* inputs = input.data();
  renderer.process({&inputs, 1}, output);
  for (size_t frame = skipped; frame < skipped + count; ++frame) {
    for (const size_t channel : impulse.channels.order)
      impulse.frames.push_back(output[frame * channels + channel]);
  }
  return impulse;
}

}  // namespace earshot
