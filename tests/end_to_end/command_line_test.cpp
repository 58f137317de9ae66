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

}  // namespace
}  // namespace earshot
