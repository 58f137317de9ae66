// A walk across a streamed city, beside the same file loaded whole. It fails if an answer differs.
#include <chrono>

#include <fmt/core.h>

#include "baker/base/support/read_file.h"
#include "tests/baker_support/measured_bake.h"
#include "tests/support/allocations.h"
#include "tests/support/built_level.h"
#include "tests/support/memory_reader.h"
#include "tests/support/walk.h"

namespace earshot {
namespace {

constexpr double kStreamStride = 2;
constexpr int kSourcesPerStride = 8;
constexpr double kMebibyte = 1 << 20;

bool walkAcrossCity(Bytes& file) {
  const api::Scene whole(file);
  api::Solver wholeSolver(whole);
  TestAllocator allocator;
  EarshotStreamConfig config = streamFrom(file);
  EarshotSolverConfig solverConfig = earshot_solver_config();
  config.allocator = solverConfig.allocator = allocator.hooks();
  api::Scene streamed(config);
  api::Solver solver(streamed, solverConfig);

  const EarshotSceneInfo info = whole.info();
  const Vec3 from{info.low.x, info.low.y, 1.6}, to{info.high.x, info.high.y, 1.6};
  const auto strides = static_cast<int>(distance(from, to) / kStreamStride);
  std::mt19937 random(1);
  std::array<int, EARSHOT_PATH_NOT_LOADED + 1> statuses{};
  int differing = 0;
  std::chrono::duration<double, std::milli> streaming{};
  for (int stride = 0; stride <= strides; ++stride) {
    const Vec3 listener = mix(from, to, 1.0 * stride / strides);
    const auto start = std::chrono::steady_clock::now();
    streamed.stream(std::array{toC(listener)});
    streaming += std::chrono::steady_clock::now() - start;
    for (int i = 0; i < kSourcesPerStride; ++i) {
      const EarshotVec3 source = toC(listener + seededPoint(random, {-60, -60, 0}, {60, 60, 0}));
      const EarshotPath path = solver.query(toC(listener), source);
      ++statuses[path.status];
      differing += !areSamePath(path, wholeSolver.query(toC(listener), source));
    }
  }
  const double peak = static_cast<double>(allocator.peakBytes) / kMebibyte;
  fmt::print("  {:.0f} m, corner to corner; streaming took {:.1f} ms a metre\n", distance(from, to),
             streaming.count() / distance(from, to));
  fmt::print("  peak memory, scene and solver: {:.1f} MiB; the scene loaded whole: {:.1f} MiB\n", peak,
             static_cast<double>(whole.memory()) / kMebibyte);
  fmt::print("  {} answers differ from the whole level's, of:", differing);
  for (size_t status = 0; status < statuses.size(); ++status) {
    fmt::print(" {} {}", statuses[status], earshot_path_status_text(static_cast<EarshotPathStatus>(status)));
  }
  fmt::print("\n");
  return differing == 0 && peak < 64;
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) try {
  using namespace earshot;
  const std::filesystem::path city =
      std::filesystem::absolute(argc > 1 ? argv[1] : "../shared") / "scenes/sionna-etoile";
  fmt::print("A streamed walk across sionna-etoile{}\n",
             exists(city) ? "" : ": skipped, as the scene is not there");
  if (!exists(city)) return 0;
  const Workspace workspace;
  measureBake(workspace, sceneArguments(city), {"--device", "cpu", "-o", "city.earshot"});
  Bytes file = readFile(workspace.path("city.earshot"));
  return walkAcrossCity(file) ? 0 : 1;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
