#include <gmock/gmock.h>

#include "tests/baker_support/box_level.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

TEST(DiffAndPatch, GiveTheChangedBakeOrChangeNothing) {
  const Workspace workspace;
  BoxLevel level = BoxLevel().room({0.05, 0.05, 0.05}, {40.05, 40.05, 3.05});
  const Bytes before = level.baked(), after = level.box({8.05, 0.05, 0.05}, {8.05, 2.05, 3.05}).baked();
  const std::string changed(after.begin(), after.end());
  workspace.write("level.earshot", std::string(before.begin(), before.end()));
  workspace.write("changed.earshot", changed);

  ASSERT_EQ(workspace.earshot({"diff", "level.earshot", "changed.earshot", "-o", "update"}).status, 0);
  EXPECT_LT(workspace.read("update").size(), changed.size() / 5);
  ASSERT_EQ(workspace.earshot({"patch", "level.earshot", "update"}).status, 0);
  EXPECT_EQ(workspace.read("level.earshot"), changed);

  const Outcome again = workspace.earshot({"patch", "level.earshot", "update"});
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.err, testing::HasSubstr("already been applied"));
  EXPECT_EQ(workspace.read("level.earshot"), changed);
  EXPECT_THAT(workspace.earshot({"diff", "level.earshot", "update", "-o", "other"}).err,
              testing::HasSubstr("update: this is not an .earshot file"));
}

}  // namespace
}  // namespace earshot
