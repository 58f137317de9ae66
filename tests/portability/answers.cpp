// Prints what the runtime makes of the baked demo level, to hold one platform against another: seeded queries
// with both solvers, then the level at each ear on a tracked walk while a door opens.
#include <array>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <random>
#include <vector>

#include "earshot/renderer.hpp"
#include "earshot/tracker.hpp"

namespace earshot {
namespace {

void printQueryAnswers(const api::Scene& scene, EarshotMethod method) {
  EarshotSolverConfig config = earshot_solver_config();
  config.method = method;
  EarshotSolver* solver = nullptr;
  api::call(earshot_solver_create, scene.get(), &config, &solver);
  // The engine's numbers are the same everywhere; those of the distributions are not.
  std::mt19937 random(1);
  const auto below = [&](unsigned most) { return static_cast<double>(random() % (100 * most)) / 100; };
  for (int i = 0; i < 200; ++i) {
    const EarshotVec3 listener{below(22), below(16), below(6)}, source{below(22), below(16), below(6)};
    EarshotPath path{.struct_size = sizeof path};
    api::call(earshot_solver_query, solver, nullptr, listener, source, &path);
    const EarshotArrival& arrival = path.arrival;
    std::printf("%s %.4f %.4f %.4f %.4f %.4f\n", earshot_path_status_text(path.status), arrival.distance,
                arrival.direction.x, arrival.direction.y, arrival.direction.z, arrival.gain[1]);
  }
  earshot_solver_destroy(solver);
}

void printEarLevels(const api::Scene& scene) {
  api::World world(scene);
  api::Tracker tracker(scene, &world);
  api::Renderer renderer(scene);
  std::mt19937 random(2);
  std::array<float, 480> noise{};
  std::array<float, 960> output{};
  const float* inputs[] = {noise.data()};
  tracker.setSource(0, {19, 15, 1.2});
  for (int frame = 0; frame < 100; ++frame) {
    world.setOpenness(world.find("Door_Music"), frame < 20 ? 0 : 1);
    tracker.setListener(0, {10 + 0.014 * frame, 13, 1.6});
    tracker.update(0.01F);
    const EarshotTracked heard = tracker.tracked(0, 0);
    renderer.setSource(0, std::span(heard.arrivals, heard.arrival_count));
    for (float& sample : noise) sample = static_cast<float>(random() % 2001) / 1000 - 1;
    renderer.process(inputs, output);
    std::array<double, 2> energy{};
    for (size_t i = 0; i < output.size(); ++i) energy[i % 2] += output[i] * output[i];
    std::printf("ears %.4f %.4f\n", std::sqrt(energy[0]), std::sqrt(energy[1]));
  }
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) try {
  std::ifstream file(argc == 2 ? argv[1] : "", std::ios::binary);
  const earshot::api::Scene scene(std::vector<uint8_t>(std::istreambuf_iterator<char>(file), {}));
  earshot::printQueryAnswers(scene, EARSHOT_METHOD_VOLUME);
  earshot::printQueryAnswers(scene, EARSHOT_METHOD_MAP);
  earshot::printEarLevels(scene);
  return 0;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
