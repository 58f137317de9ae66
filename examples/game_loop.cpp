// A game loop with a door. The game's thread tracks a sound, and SDL's audio thread renders it for
// headphones. usage: example_game_loop house.earshot      (the demo level)
#define SDL_MAIN_HANDLED
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <vector>

#include <SDL.h>
#include <earshot/renderer.hpp>
#include <earshot/tracker.hpp>

namespace {

namespace api = earshot::api;

constexpr int kRate = 48000, kFramesPerSecond = 50;
constexpr size_t kBlock = 512;

/// What the audio thread owns. It neither allocates nor locks.
struct Mixer {
  api::Renderer& renderer;
  size_t clock = 0;
  std::array<float, 2> energy{};

  static void fill(void* user, Uint8* stream, int size) {
    Mixer& mixer = *static_cast<Mixer*>(user);
    const std::span<float> output(reinterpret_cast<float*>(stream), size / sizeof(float));
    std::array<float, kBlock> plucks{};
    for (float& sample : plucks) {
      const float time = static_cast<float>(mixer.clock++ % (kRate / 4)) / kRate;
      sample = std::exp(-14 * time) * (std::sin(2765 * time) + std::sin(13823 * time) / 2);
    }
    const float* inputs[] = {plucks.data()};
    mixer.renderer.process(inputs, output);
    for (size_t i = 0; i < output.size(); ++i) mixer.energy[i % 2] += output[i] * output[i];
  }
};

/// The listener stands in the hall and faces north. The music room's door, to the right, opens after a
/// second.
void runGame(api::World& world, api::Tracker& tracker, api::Renderer& renderer) {
  const EarshotMoverId door = world.find("Door_Music");
  tracker.setListener(0, {10, 13, 1.6});
  tracker.setSource(0, {19, 15, 1.2});
  for (int frame = 0; frame < 3 * kFramesPerSecond; ++frame) {
    const float time = static_cast<float>(frame) / kFramesPerSecond;
    world.setOpenness(door, std::clamp(time - 1, 0.0F, 1.0F));
    tracker.update(1.0F / kFramesPerSecond);
    const EarshotTracked heard = tracker.tracked(0, 0);
    renderer.setSource(0, std::span(heard.arrivals, heard.arrival_count));
    if (frame % kFramesPerSecond == kFramesPerSecond - 1) {
      std::printf("%.0f s: %s, %.1f m\n", time, earshot_path_status_text(heard.status),
                  heard.arrivals[0].distance);
    }
    SDL_Delay(1000 / kFramesPerSecond);
  }
}

/// Stops the audio thread before what it uses goes away.
struct AudioDevice {
  explicit AudioDevice(Mixer& mixer) {
    const SDL_AudioSpec format{.freq = kRate,
                               .format = AUDIO_F32SYS,
                               .channels = 2,
                               .samples = kBlock,
                               .callback = Mixer::fill,
                               .userdata = &mixer};
    const SDL_AudioDeviceID id =
        SDL_Init(SDL_INIT_AUDIO) == 0 ? SDL_OpenAudioDevice(nullptr, 0, &format, nullptr, 0) : 0;
    if (id == 0) throw std::runtime_error(SDL_GetError());
    SDL_PauseAudioDevice(id, 0);
  }
  ~AudioDevice() { SDL_Quit(); }
};

}  // namespace

int main(int argc, char** argv) try {
  std::ifstream file(argc == 2 ? argv[1] : "", std::ios::binary);
  if (!file) throw std::runtime_error("give the name of a readable .earshot file");
  const api::Scene scene(std::vector<uint8_t>(std::istreambuf_iterator<char>(file), {}));
  api::World world(scene);
  api::Tracker tracker(scene, &world);
  api::Renderer renderer(scene);
  Mixer mixer{renderer};
  {
    const AudioDevice device(mixer);
    runGame(world, tracker, renderer);
  }
  std::printf("the %s ear heard more\n", mixer.energy[1] > mixer.energy[0] ? "right" : "left");
  return 0;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
