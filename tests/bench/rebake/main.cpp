// What an edit and a merge cost beside a full bake. Times are of whole processes, import included.
#include <fmt/core.h>

#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/measured_bake.h"

namespace earshot {
namespace {

constexpr int kRebakeRuns = 5, kFarmShards = 8;

MeasuredBake bakeLevelFile(const Workspace& workspace, const std::vector<std::string>& flags) {
  return measureBake(workspace, {"level.obj", "--up", "z"}, flags);
}

MeasuredBake quickestOf(int runs, const std::function<MeasuredBake(int run)>& bake) {
  std::vector<MeasuredBake> all(runs);
  for (int run = 0; run < runs; ++run) all[run] = bake(run);
  return std::ranges::min(all, {}, &MeasuredBake::seconds);
}

void requireFullBakesBytes(const Workspace& workspace) {
  if (workspace.read("out.earshot") != workspace.read("full.earshot"))
    throw std::runtime_error("the bytes differ");
}

void printBakeRow(const char* name, const MeasuredBake& bake, const MeasuredBake& full) {
  fmt::print("{:<26}{:>7.0f}{:>8.0f}{:>8.0f}{:>11}{:>12}{:>8}{:>15.1f}{:>14.1f}\n", name, 1e3 * bake.seconds,
             1e3 * bake.stages.at("import"), 1e3 * bake.processorSeconds, bake.done.voxelized,
             bake.done.classified, bake.done.linked, full.seconds / bake.seconds,
             full.processorSeconds / bake.processorSeconds);
}

void printBakeHeader() {
  fmt::print("{:<26}{:>7}{:>8}{:>8}{:>11}{:>12}{:>8}{:>15}{:>14}\n", "", "ms", "import", "CPU ms",
             "voxelized", "classified", "linked", "times quicker", "in CPU time");
}

void benchmarkAMovedWall() {
  const Workspace workspace;
  workspace.write("level.obj", objText(blockOfRooms(24, 2)));
  const MeasuredBake cold = bakeLevelFile(workspace, {"-o", "out.earshot", "--cache", "cache"});
  const MeasuredBake edit = quickestOf(kRebakeRuns, [&](int run) {
    workspace.write("level.obj", objText(blockOfRooms(24, 2, 0.3 * (run + 1))));
    return bakeLevelFile(workspace, {"-o", "out.earshot", "--cache", "cache"});
  });
  const MeasuredBake full = quickestOf(3, [&](int) {
    return bakeLevelFile(workspace, {"-o", "full.earshot"});
  });
  const MeasuredBake native = quickestOf(3, [&](int) {
    return bakeLevelFile(workspace, {"-o", "full.earshot", "--device", "cpu"});
  });
  requireFullBakesBytes(workspace);

  fmt::print(
      "24 by 24 rooms on two storeys, {} triangles in an OBJ (target: a moved wall 10 times quicker)\n",
      full.triangles);
  printBakeHeader();
  printBakeRow("full bake, no cache", full, full);
  printBakeRow("full bake, --device cpu", native, full);
  printBakeRow("full bake, empty cache", cold, full);
  printBakeRow("one wall moved", edit, full);
}

void benchmarkAFarm() {
  const Workspace workspace;
  workspace.write("level.obj", objText(generatedTown(10, 10)));
  const MeasuredBake full = bakeLevelFile(workspace, {"-o", "full.earshot"});
  std::vector<MeasuredBake> shards(kFarmShards);
  for (int i = 0; i < kFarmShards; ++i) {
    // As on a farm, where all start at once, none finds the others' columns.
    const std::string share = fmt::format("share{}", i);
    shards[i] = bakeLevelFile(workspace, {"--cache", share, "--shard", fmt::format("{}/{}", i, kFarmShards)});
    std::filesystem::copy(
        workspace.path(share), workspace.path("cache"),
        std::filesystem::copy_options::recursive | std::filesystem::copy_options::skip_existing);
  }
  const MeasuredBake merge = bakeLevelFile(workspace, {"-o", "out.earshot", "--cache", "cache"});
  requireFullBakesBytes(workspace);

  fmt::print("\nA town of 500 by 500 m in {} shards\n", kFarmShards);
  printBakeHeader();
  printBakeRow("full bake, no cache", full, full);
  printBakeRow("quickest shard", std::ranges::min(shards, {}, &MeasuredBake::seconds), full);
  printBakeRow("slowest shard", std::ranges::max(shards, {}, &MeasuredBake::seconds), full);
  printBakeRow("merge", merge, full);
}

}  // namespace
}  // namespace earshot

int main() try {
  earshot::benchmarkAMovedWall();
  earshot::benchmarkAFarm();
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
