#include <gmock/gmock.h>

#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

TEST(CommandLine, PrintsItsVersion) {
  const Outcome outcome = Workspace().earshot({"--version"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, EARSHOT_VERSION "\n");
}

TEST(CommandLine, NamesAnUnknownCommand) {
  const Outcome outcome = Workspace().earshot({"roast"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, testing::HasSubstr("roast"));
}

TEST(CommandLine, AMistakeGivesStatusTwoAndOneClearError) {
  const std::pair<std::vector<std::string>, std::string> mistakes[] = {
      {{"bak", "r.obj"}, "there is no command \"bak\". Did you mean \"bake\"?"},
      {{"bake", "r.obj", "--voxel-size", "0.2"},
       "bake has no flag --voxel-size. Did you mean \"--voxel-sizes\"?"},
      {{"gains", "a", "--layot=5.1"}, "gains has no flag --layot. Did you mean \"--layout\"?"},
      {{"prune", "cache", "--max-age", "30d"}, "--max-age: \"30d\" is not a number"},
      {{"prune", "cache", "--max-size", "big"}, "--max-size: "},
      {{"bake", "r.obj"}, "bake needs -o"},
      {{"bake", "r.obj", "-o", "a", "--device", "gpu"}, "--device: "},
      {{"bake", "r.obj", "-o", "a", "--vdb-up", "y"}, "--vdb-up needs --vdb"},
      {{"bake", "r.obj", "--shard", "2/2"}, "--shard: "},
      {{"query", "a", "--source", "1,2"}, "--source takes three"},
      {{"plot", "a", "-o", "a.svg"}, "a.svg: a picture"},
      {{"curve", "--length", "1", "--model", "point", "--plot", "a.svg"}, "a.svg: a picture"}};
  for (const auto& [words, error] : mistakes) {
    const Outcome outcome = Workspace().earshot(words);
    EXPECT_EQ(outcome.status, 2) << error;
    EXPECT_THAT(outcome.err, testing::StartsWith("error: " + error));
  }
}

}  // namespace
}  // namespace earshot
