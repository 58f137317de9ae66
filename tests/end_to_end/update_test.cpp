#include <gmock/gmock.h>

#include "formats/reverb_square.h"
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
  // All of one hall rings differently after an edit, so only the rest is expected to stay.
  size_t reverbBytes = 0;
  for (const ChunkEntry& entry : readDirectory(after, after.size(), heapMemory())) {
    if (entry.id.type == kReverbSquareChunk) reverbBytes += entry.size;
  }
  EXPECT_LT(workspace.read("update").size(), reverbBytes + (changed.size() - reverbBytes) / 5);
  ASSERT_EQ(workspace.earshot({"patch", "level.earshot", "update"}).status, 0);
  EXPECT_EQ(workspace.read("level.earshot"), changed);

  const Outcome again = workspace.earshot({"patch", "level.earshot", "update"});
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.err, testing::HasSubstr("already been applied"));
  EXPECT_EQ(workspace.read("level.earshot"), changed);
  EXPECT_THAT(workspace.earshot({"diff", "level.earshot", "update", "-o", "other"}).err,
              testing::HasSubstr("update: this is not an .earshot file"));
}

TEST(DiffAndPatch, APrefixMayBeTheBaseButNotTheResult) {
  const Workspace workspace;
  const Bytes whole = BoxLevel().walls({0, 0, 0}, {60, 4, 3}).baked(StreamContent::kMaps);
  const uint64_t secondRegion = readDirectory(whole, whole.size(), heapMemory()).at(2).offset;
  const std::string text(whole.begin(), whole.end());
  workspace.write("whole.earshot", text);
  workspace.write("prefix.earshot", text.substr(0, secondRegion));
  EXPECT_THAT(workspace.earshot({"info", "prefix.earshot"}).out,
              testing::AllOf(testing::HasSubstr("a prefix, which lacks 5"),
                             testing::HasSubstr("only a part of the level, at 0.4 m")));
  EXPECT_THAT(workspace.earshot({"diff", "whole.earshot", "prefix.earshot", "-o", "update"}).err,
              testing::HasSubstr("prefix.earshot: is a prefix"));
  ASSERT_EQ(workspace.earshot({"diff", "prefix.earshot", "whole.earshot", "-o", "update"}).status, 0);
  ASSERT_EQ(workspace.earshot({"patch", "prefix.earshot", "update"}).status, 0);
  EXPECT_TRUE(workspace.read("prefix.earshot") == text);
}

}  // namespace
}  // namespace earshot
