#include <csignal>

#include <gmock/gmock.h>
#include <unistd.h>

#include "tests/baker_support/background_bake.h"
#include "tests/baker_support/generated_levels.h"
#include "tests/baker_support/measured_bake.h"

namespace earshot {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class BakeCommandTest : public testing::Test {
 protected:
  BakeCommandTest() {
    workspace.write("rooms.obj", objText(blockOfRooms(2, 1)));
    workspace.write("out.earshot", "earlier");
  }

  /// `prefix` is a program that starts the bake, such as env.
  Outcome bake(const std::vector<std::string>& flags, std::vector<std::string> prefix = {}) const {
    prefix.insert(prefix.end(), {earshotProgram(), "bake", "rooms.obj", "--up", "z", "-o", "out.earshot"});
    prefix.insert(prefix.end(), flags.begin(), flags.end());
    return workspace.run(prefix);
  }

  std::string bakedWith(const std::vector<std::string>& flags) const {
    const Outcome outcome = bake(flags);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return workspace.read("out.earshot");
  }

  void expectRefusal(const Outcome& outcome, const std::string& cause) const {
    EXPECT_THAT(outcome.status, testing::AnyOf(1, 2));
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    expectNothingChanged();
  }

  void expectNothingChanged() const {
    EXPECT_EQ(workspace.read("out.earshot"), "earlier");
    for (const auto& entry : std::filesystem::directory_iterator(workspace.path())) {
      EXPECT_THAT(entry.path().string(), Not(HasSubstr("draft")));
    }
  }

  Workspace workspace;
};

TEST_F(BakeCommandTest, ClosesWithTheLevelsSizeAndEachStagesTime) {
  const Outcome outcome = bake({"--device", "cpu"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("10.20 x 10.20 x 3.40 m"), HasSubstr("1 storey\n"),
                                 testing::ContainsRegex("classify +[0-9.]+ s"), Not(HasSubstr("\r"))));
  EXPECT_EQ(bake({"--device", "cpu", "--quiet"}).err, "");
}

TEST_F(BakeCommandTest, GivesTheSameBytesOnVulkanAndNatively) {
  const std::string native = bakedWith({"--device", "cpu", "--threads", "1"});
  EXPECT_THAT(bake({"--device", "vulkan", "--threads", "3"}).err, HasSubstr("through Vulkan"));
  EXPECT_TRUE(workspace.read("out.earshot") == native);
}

TEST_F(BakeCommandTest, GoesOnNativelyWithNoDriver) {
  const std::vector<std::string> noDriver{"env", "VK_ICD_FILENAMES=none.json", "VK_DRIVER_FILES=none.json"};
  expectRefusal(bake({"--device", "0"}, noDriver), "no driver");
  expectRefusal(bake({"--device", "vulkan"}, noDriver), "no driver");
  const Outcome outcome = bake({"--warnings-as-errors"}, noDriver);
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("device   native"));
  EXPECT_THAT(workspace.run({noDriver[0], noDriver[1], noDriver[2], earshotProgram(), "devices"}).out,
              testing::MatchesRegex("cpu .*auto\n"));
}

TEST_F(BakeCommandTest, AFlagWinsOverTheSettingsFile) {
  workspace.write("level.toml", "voxel_sizes = [0.5]\nscale = 2\n");
  EXPECT_TRUE(bakedWith({"--device", "cpu", "--settings", "level.toml", "--voxel-sizes", "0.25"}) ==
              bakedWith({"--device", "cpu", "--scale", "2", "--voxel-sizes", "0.25"}));
}

TEST_F(BakeCommandTest, RefusesFlagsThatCannotWork) {
  expectRefusal(bake({"--device", "99"}), "no Vulkan device 99");
  expectRefusal(bake({"--device", "gpu"}), "--device");
  expectRefusal(bake({"--shard", "0/2"}), "--cache");
  expectRefusal(bake({"--shard", "2/2", "--cache", "cache"}), "from 0");
  expectRefusal(bake({"--threads", "0"}), "--threads");
  expectRefusal(bake({"--max-bytes", "3 cups"}), "3 cups");
  expectRefusal(bake({"--maps-only", "--voxels-only"}), "together");
  expectRefusal(bake({"--cache", "rooms.obj"}), "rooms.obj: cannot be used as a cache");
  expectRefusal(bake({"--report", "./rooms.obj"}), "would be overwritten");
  expectRefusal(bake({"--vdb", "out.earshot"}), "would be overwritten");
  expectRefusal(workspace.earshot({"bake", "-o", "rooms.obj"}), "would be overwritten");
  expectRefusal(workspace.earshot({"bake", "rooms.obj"}), "-o FILE");
}

TEST_F(BakeCommandTest, WarningsBecomeErrorsOnRequestAndTheReportSaysSo) {
  expectRefusal(
      bake({"--device", "cpu", "--scale", "0.01", "--warnings-as-errors", "--report", "report.json"}),
      "warning: ");
  EXPECT_THAT(workspace.read("report.json"),
              AllOf(HasSubstr("\"status\": \"failed\""), HasSubstr("rooms.obj")));
  EXPECT_THAT(bake({"--device", "cpu", "--scale", "0.01"}).err, HasSubstr("with 1 warning"));
}

TEST_F(BakeCommandTest, TheReportMayGoToStandardOutput) {
  workspace.write("log", "before\n");
  EXPECT_EQ(bake({"--device", "cpu", "--report", "/dev/stdout"}, {"sh", "-c", "\"$@\" >> log", "sh"}).status,
            0);
  EXPECT_THAT(workspace.read("log"), testing::StartsWith("before\n{"));
}

TEST_F(BakeCommandTest, AFullDiskLeavesTheEarlierFileWhole) {
  // The limit leaves room for the messages, and none for the file.
  expectRefusal(bake({"--device", "cpu"}, {"prlimit", "--fsize=20000"}), "out.earshot: cannot be written");
  expectRefusal(bake({"--device", "cpu", "--depfile", "/dev/full"}),
                "/dev/full: cannot be written: No space left");
}

TEST_F(BakeCommandTest, AnUnwritableFolderIsRefusedBeforeAnyWork) {
  std::filesystem::permissions(workspace.path(), static_cast<std::filesystem::perms>(0555));
  std::vector<std::string> asAUser;
  if (geteuid() == 0) asAUser = {"setpriv", "--bounding-set=-dac_override"};
  const Outcome outcome = bake({}, asAUser);
  std::filesystem::permissions(workspace.path(), std::filesystem::perms::owner_all);
  expectRefusal(outcome, "out.earshot: cannot be written: Permission denied");
  EXPECT_THAT(outcome.err, Not(HasSubstr("importing")));
}

TEST_F(BakeCommandTest, CtrlCLeavesTheEarlierFileWhole) {
  workspace.write("town.obj", objText(generatedTown(20, 20)));
  BackgroundBake running(workspace, {"town.obj", "--up", "z", "-o", "out.earshot", "--device", "cpu"});
  ASSERT_TRUE(eventually([&] { return running.log().find("voxelizing") != std::string::npos; }));
  EXPECT_EQ(running.finish(SIGINT), 128 + SIGINT);
  EXPECT_THAT(running.log(), HasSubstr("interrupted"));
  expectNothingChanged();
}

TEST_F(BakeCommandTest, TakesListsAndChoicesAsPeopleTypeThem) {
  EXPECT_TRUE(
      bakedWith({"--device", "cpu", "--voxel-sizes", "0.4, 0.2", "--layout", "stereo,5.1"}) ==
      bakedWith({"--device", "cpu", "--voxel-sizes", "0.4,0.2", "--layout", "stereo", "--layout", "5.1"}));
  EXPECT_EQ(
      workspace.earshot({"bake", "rooms.obj", "--up", "Z", "--device", "cpu", "-o", "z.earshot"}).status, 0);
  EXPECT_THAT(bake({"--maps-only", "--layout", "nonsense"}).err, HasSubstr("no layout is called"));
  EXPECT_THAT(bake({"--device", "cpu", "--maps-only", "--layout", "5.1"}).err, HasSubstr("no effect"));
}

TEST_F(BakeCommandTest, AForgottenMeshIsNoticed) {
  for (const char* flag :
       {"--up=z", "--scale=1", "--ignore=a", "--voxel-sizes=1", "--local-size=1", "--vdb=a.vdb"})
    expectRefusal(workspace.earshot({"bake", "-o", "out.earshot", flag}), "needs a mesh");
  workspace.write("level.toml", "hrtf = false\ndoors = ['Door*']\n");
  expectRefusal(workspace.earshot({"bake", "-o", "out.earshot", "--settings", "level.toml"}), "needs a mesh");

  const std::string level = bakedWith({"--device", "cpu"});
  EXPECT_EQ(workspace.earshot({"bake", "-o", "out.earshot", "--warnings-as-errors"}).status, 1);
  EXPECT_TRUE(workspace.read("out.earshot") == level);
  EXPECT_THAT(workspace.earshot({"bake", "-o", "out.earshot"}).err,
              HasSubstr("warning: out.earshot holds a level"));
  EXPECT_EQ(workspace.earshot({"bake", "-o", "out.earshot", "--quiet"}).err, "");
}

TEST_F(BakeCommandTest, AFailureReportReplacesOnlyAReport) {
  workspace.write("bad.gltf", "{");
  for (const char* name : {"buffer.bin", "buffer.json"}) {
    workspace.write(name, "art");
    EXPECT_EQ(workspace.earshot({"bake", "bad.gltf", "-o", "out.earshot", "--report", name}).status, 1);
    EXPECT_EQ(workspace.read(name), "art");
  }
}

TEST_F(BakeCommandTest, NoEndingLeavesAnEarlierOk) {
  bakedWith({"--device", "cpu", "--report", "report.json"});
  const std::string ok = workspace.read("report.json");
  for (const char* mistake : {"--scale=0", "--voxel-size=1", "--shard=0/2", "--device=gpu", "--threads"}) {
    workspace.write("report.json", ok);
    EXPECT_EQ(bake({"--report", "report.json", mistake}).status, 2);
    EXPECT_THAT(workspace.read("report.json"), HasSubstr("\"status\": \"failed\"")) << mistake;
  }
  workspace.write("report.json", ok);
  workspace.write("town.obj", objText(generatedTown(20, 20)));
  BackgroundBake running(workspace,
                         {"town.obj", "--up=z", "-o", "out.earshot", "--device=cpu", "--report=report.json"});
  ASSERT_TRUE(eventually([&] { return running.log().find("importing") != std::string::npos; }));
  running.finish(SIGKILL);
  EXPECT_THAT(workspace.read("report.json"), HasSubstr("\"status\": \"failed\""));
}

}  // namespace
}  // namespace earshot
