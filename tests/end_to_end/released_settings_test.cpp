// The text files in tests/data/format-N were read by that version of the format. Never edit them.
#include <gtest/gtest.h>

#include "tests/baker_support/workspace.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

TEST(FormatOneSettings, BakeALevelThatAnswersAndSoundsAsTheReleasedOne) {
  const Workspace workspace;
  const std::filesystem::path released = sourcePath("tests/data/format-1");
  const Outcome baked = workspace.earshot(
      {"bake", "--settings", released / "room.toml", "--warnings-as-errors", "-o", "fresh.earshot"});
  ASSERT_EQ(baked.status, 0) << baked.err;

  const auto heardIn = [&](const std::string& file) {
    const Outcome rendered =
        workspace.earshot({"render", file, released / "walk.toml", "--layout", "triangle", "-o", "walk.wav"});
    EXPECT_EQ(rendered.status, 0) << rendered.err;
    return workspace.read("walk.wav") + workspace
                                            .earshot({"query", file, "--source", "1.5,0.5,1.5", "--listener",
                                                      "-1.5,0.5,1.5", "--open", "Door", "--json"})
                                            .out;
  };
  const std::string fresh = heardIn("fresh.earshot");
  EXPECT_NE(fresh.find("\"diffracted\""), std::string::npos);
  EXPECT_TRUE(fresh == heardIn(released / "room.earshot"));
}

}  // namespace
}  // namespace earshot
