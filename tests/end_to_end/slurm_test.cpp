// Scripts stand in for Slurm here, as a second cluster needs its database. scripts/checks/slurm.sh uses the
// real one.
#include <gmock/gmock.h>

#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

using testing::HasSubstr;

class SlurmCalls : public testing::Test {
 protected:
  void install(const std::string& program, const std::string& script) const {
    const std::string logged = "#!/bin/sh\necho " + program + " \"$@\" $SBATCH_ARRAY_INX >> calls\n" + script;
    std::filesystem::permissions(workspace.write("bin/" + program, logged),
                                 std::filesystem::perms::owner_all);
  }

  Outcome submitWith(const std::vector<std::string>& flags) const {
    workspace.write("calls", "");
    workspace.write("level.obj", "v 0 0 0\nv 5 0 0\nv 0 0 5\nf 1 2 3\n");
    std::vector<std::string> command{"env", "PATH=" + workspace.path("bin").string() + ":/usr/bin:/bin",
                                     "SBATCH_ARRAY_INX=7-9", earshotProgram()};
    command.insert(command.end(), {"slurm", "level.obj", "--shards=4", "--cache=cache", "-o", "out.earshot"});
    command.insert(command.end(), flags.begin(), flags.end());
    return workspace.run(command);
  }

  std::string call(int index) const {
    return workspace.run({"sed", "-n", std::to_string(index + 1) + "p", "calls"}).out;
  }

  const Workspace workspace;
};

TEST_F(SlurmCalls, TheMergeAndACancellingGoToTheClusterThatTookTheShards) {
  install("sbatch",
          "case \"$*\" in *merge*) exit 1 ;; esac; echo '2 projects are over quota'; echo '7;north'");
  install("scancel", "");
  const Outcome outcome = submitWith({"--sbatch=--clusters=south,north"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("job 7 on cluster north"));
  EXPECT_THAT(call(1), testing::EndsWith("--clusters=north --dependency=afterany:7\n"));
  EXPECT_EQ(call(2), "scancel --clusters=north 7 7-9\n");
}

TEST_F(SlurmCalls, AnArrayIsForTheShardsAloneHoweverItIsSpelled) {
  install("sbatch", "echo 7");
  const std::vector<std::string> spellings[] = {{"--sbatch=--array=0-3%2"},
                                                {"--sbatch=--array=%2", "--sbatch=--quiet"},
                                                {"--sbatch=--arr", "--sbatch=0-3%2", "--sbatch=--qui"},
                                                {"--sbatch=-a", "--sbatch=%2", "--sbatch=-Q"},
                                                {"--sbatch=-Qa0-3%2"}};
  for (const std::vector<std::string>& flags : spellings) {
    ASSERT_EQ(submitWith(flags).status, 0);
    EXPECT_EQ(call(0),
              "sbatch --parsable --job-name=earshot-shard --array=0-3%2 "
              "--output=cache/logs/shard-%A-%a.log\n");
    EXPECT_EQ(call(1),
              "sbatch --parsable --job-name=earshot-merge --output=cache/logs/merge-%j.log "
              "--dependency=afterany:7\n");
  }
}

TEST_F(SlurmCalls, WaitingFailsIfTheMergeNeverRanThoughAnOlderFileIsThere) {
  install("sbatch", "case \"$*\" in *merge*) sh ;; esac; echo 7");
  ASSERT_EQ(submitWith({"--wait", "--device=cpu", "--no-hrtf"}).status, 0);
  EXPECT_TRUE(std::filesystem::is_empty(workspace.path("cache/logs")));
  install("sbatch", "echo 7");
  for (const char* flag : {"--wait", "--sbatch=-W"}) {
    const Outcome outcome = submitWith({flag});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("out.earshot: was not written"));
  }
}

TEST_F(SlurmCalls, OptionsThatWouldBakeNothingAreRefused) {
  install("sbatch", "echo 7");
  for (const char* flag : {"--sbatch=--wrap=true", "--sbatch=--test-only", "--sbatch=--array"}) {
    EXPECT_EQ(submitWith({flag}).status, 2);
    EXPECT_EQ(call(0), "");
  }
}

}  // namespace
}  // namespace earshot
