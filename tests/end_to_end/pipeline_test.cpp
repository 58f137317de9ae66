// The baker inside a studio's tools: shared caches, killed jobs, watchers and build systems.
#include <csignal>
#include <list>

#include <gmock/gmock.h>

#include "tests/baker_support/background_bake.h"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/measured_bake.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

using testing::HasSubstr;

class StudioPipeline : public testing::Test {
 protected:
  static std::vector<std::string> bakeOf(std::vector<std::string> flags) {
    flags.insert(flags.begin(),
                 {"level.obj", "--up", "z", "--device", "cpu", "--no-hrtf", "--layout", "stereo"});
    return flags;
  }

  std::string fullBake() const {
    measureBake(workspace, bakeOf({"-o", "full.earshot"}));
    return workspace.read("full.earshot");
  }

  size_t cacheEntries() const {
    size_t count = 0;
    std::error_code absent;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(workspace.path("cache"), absent)) {
      count += entry.path().extension() == ".tile";
    }
    return count;
  }

  Workspace workspace;
};

TEST_F(StudioPipeline, ManyProcessesShareOneCache) {
  workspace.write("level.obj", objText(generatedTown(1, 1)));
  std::list<BackgroundBake> bakes;
  for (const char* name : {"a", "b", "c"})
    bakes.emplace_back(workspace, bakeOf({"--cache", "cache", "-o", name}));
  bakes.emplace_back(workspace, bakeOf({"--cache", "cache", "--shard", "1/2"}));
  eventually([&] { return cacheEntries() > 0; });
  EXPECT_EQ(workspace.earshot({"prune", "cache", "--max-size", "0"}).status, 0);
  for (BackgroundBake& each : bakes) EXPECT_EQ(each.finish(), 0) << each.log();
  const std::string expected = fullBake();
  for (const char* name : {"a", "b", "c"}) EXPECT_TRUE(workspace.read(name) == expected);
}

TEST_F(StudioPipeline, AKilledShardCostsOnlyItsUnfinishedColumns) {
  workspace.write("level.obj", objText(generatedTown(2, 1)));
  BackgroundBake killed(workspace, bakeOf({"--cache", "cache", "--shard", "0/2", "--threads", "1"}));
  ASSERT_TRUE(eventually([&] { return cacheEntries() >= 10; }));
  killed.finish(SIGKILL);
  const size_t finished = cacheEntries();

  const MeasuredBake resumed = measureBake(workspace, bakeOf({"--cache", "cache", "-o", "out.earshot"}));
  // At most every other entry is a bundle of those before it.
  EXPECT_GE(2 * resumed.columns - resumed.done.classified - resumed.done.linked,
            std::min(finished / 2, resumed.columns / 2));
  EXPECT_EQ(resumed.damaged, 0U);
  EXPECT_TRUE(workspace.read("out.earshot") == fullBake());
}

TEST_F(StudioPipeline, WatchRebakesOnSaveAndOutlivesABrokenOne) {
  workspace.write("level.obj", objText(blockOfRooms(2, 1)));
  BackgroundBake watcher(workspace, bakeOf({"--watch", "--cache", "cache", "-o", "out.earshot"}));
  size_t read = 0;
  const auto says = [&](const std::string& text) {
    if (!eventually([&] { return watcher.log().find(text, read) != std::string::npos; })) return false;
    read = watcher.log().find(text, read) + text.size();
    return true;
  };
  ASSERT_TRUE(says("Watching 1 file"));
  const std::string first = workspace.read("out.earshot");
  workspace.write("level.obj", "");
  ASSERT_TRUE(says("error: level.obj"));
  EXPECT_TRUE(workspace.read("out.earshot") == first);

  std::filesystem::rename(workspace.write("saving.tmp", objText(blockOfRooms(2, 1, 1))),
                          workspace.path("level.obj"));
  ASSERT_TRUE(says("Baked"));
  EXPECT_TRUE(workspace.read("out.earshot") == fullBake());
  EXPECT_TRUE(workspace.read("out.earshot") != first);
}

TEST_F(StudioPipeline, TheCMakeFunctionRebakesWhenAFileThatOnlyTheDepfileKnowsChanges) {
  workspace.write("my game/art 1/level.obj", objText(blockOfRooms(1, 1)));
  workspace.write("my game/level.toml", "meshes = ['art 1/level.obj']\nup = 'z'\n");
  workspace.write("my game/CMakeLists.txt",
                  "cmake_minimum_required(VERSION 3.25)\nproject(game NONE)\ninclude(\"" +
                      sourcePath("cmake/EarshotBake.cmake").string() + R"(")
    earshot_bake(acoustics OUTPUT data/level.earshot SETTINGS level.toml WARNINGS_AS_ERRORS
                 OPTIONS --device cpu --layout 7.1)
  )");
  const Outcome configured = workspace.run(
      {"cmake", "-GNinja", "-Smy game", "-Bout", "-DEARSHOT_EXECUTABLE=" + earshotProgram().string()});
  ASSERT_EQ(configured.status, 0) << configured.err;
  const auto build = [&] { return workspace.run({"cmake", "--build", "out"}).out; };
  ASSERT_THAT(build(), HasSubstr("Baked"));
  const std::string first = workspace.read("out/data/level.earshot");
  EXPECT_THAT(build(), HasSubstr("no work to do"));

  workspace.write("my game/art 1/level.obj", objText(blockOfRooms(2, 1)));
  EXPECT_THAT(build(), HasSubstr("Baked"));
  EXPECT_TRUE(workspace.read("out/data/level.earshot") != first);
}

TEST_F(StudioPipeline, SlurmJobsCarryEveryFlagAsText) {
  // A script in place of sbatch runs each job at once. scripts/checks/slurm.sh uses the real one.
  const std::filesystem::path sbatch = workspace.write("bin/sbatch", R"(#!/bin/sh
    cat > job.sh
    case "$*" in *--array=0-1*) for i in 0 1; do SLURM_ARRAY_TASK_ID=$i sh job.sh; done ;; *afterany:7*) sh job.sh ;; esac
    echo '7;cluster')");
  std::filesystem::permissions(sbatch, std::filesystem::perms::owner_all);
  workspace.write("it's $HOME.obj", objText(blockOfRooms(3, 1)));
  const std::vector<std::string> flags{
      "it's $HOME.obj", "--up=z",       "--scale=1.1", "--voxel-sizes=0.5,0.25", "--local-size=0.7",
      "--ignore=`x` *", "--layout=7.1", "--no-hrtf",   "--device=cpu",           "--voxels-only"};
  std::vector<std::string> command{"env",
                                   "PATH=" + workspace.path("bin").string() + ":/usr/bin:/bin",
                                   earshotProgram(),
                                   "slurm",
                                   "--shards=2",
                                   "--cache=cache",
                                   "--output=a b.earshot",
                                   "--report=report.json"};
  command.insert(command.end(), flags.begin(), flags.end());
  const Outcome outcome = workspace.run(command);
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(workspace.read("report.json"), HasSubstr("\"classified\": 0"));
  measureBake(workspace, flags, {"-o", "full.earshot"});
  EXPECT_TRUE(workspace.read("a b.earshot") == workspace.read("full.earshot"));
}

TEST_F(StudioPipeline, WatchRecoversWhenAMissingBufferArrives) {
  workspace.write("level.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
    "nodes": [{"mesh": 0}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "data/b.bin", "byteLength": 36}]})");
  const BackgroundBake watcher(
      workspace, {"level.gltf", "--watch", "--device=cpu", "-o", "out.earshot", "--report=r.json"});
  const auto says = [&](const char* text) {
    return eventually([&] { return watcher.log().find(text) != std::string::npos; });
  };
  ASSERT_TRUE(says("Watching"));
  const float corners[] = {0, 0, 0, 5, 0, 0, 0, 5, 5};
  workspace.write("data/b.bin", {reinterpret_cast<const char*>(corners), sizeof corners});
  EXPECT_TRUE(says("Baked")) << watcher.log();
}

TEST_F(StudioPipeline, MakeOutlivesARenamedInput) {
  if (workspace.run({"sh", "-c", "command -v make"}).status != 0) GTEST_SKIP() << "make is not installed";
  workspace.write("old.obj", objText(blockOfRooms(1, 1)));
  workspace.write("level.toml", "meshes = 'old.obj'\n");
  workspace.write("Makefile",
                  "out.earshot: level.toml\n\t'" + earshotProgram().string() +
                      "' bake --settings $< --up z --device cpu -o $@ --depfile out.d\n-include out.d\n");
  ASSERT_EQ(workspace.run({"make"}).status, 0);
  std::filesystem::rename(workspace.path("old.obj"), workspace.path("new.obj"));
  workspace.write("level.toml", "meshes = 'new.obj'\n");
  EXPECT_THAT(workspace.run({"make"}).err, HasSubstr("Baked"));
  EXPECT_EQ(workspace.run({"make", "--question"}).status, 0);
}

}  // namespace
}  // namespace earshot
