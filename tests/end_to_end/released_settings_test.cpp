// The text files in tests/data/format-N were read by that version of the format. Never edit them.
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "baker/base/text/decode.h"
#include "baker/tools/render/sound_stream.h"
#include "tests/baker_support/workspace.h"
#include "tests/support/signals.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

// What comes through a preset's wall is not compared, as the released file holds its own losses.
TEST(FormatOneSettings, BakeALevelThatAnswersAndSoundsAsTheReleasedOne) {
  const Workspace workspace;
  const std::filesystem::path released = sourcePath("tests/data/format-1");
  const Outcome baked = workspace.earshot(
      {"bake", "--settings", released / "room.toml", "--warnings-as-errors", "-o", "fresh.earshot"});
  ASSERT_EQ(baked.status, 0) << baked.err;

  const auto answerIn = [&](const std::string& file) {
    return nlohmann::json::parse(workspace
                                     .earshot({"query", file, "--source", "1.5,0.5,1.5", "--listener",
                                               "-1.5,0.5,1.5", "--open", "Door", "--json"})
                                     .out);
  };
  const nlohmann::json fresh = answerIn("fresh.earshot"), old = answerIn(released / "room.earshot");
  EXPECT_EQ(fresh.at("status"), "diffracted");
  for (const char* field : {"status", "distance", "direction", "path", "loss_db"})
    EXPECT_EQ(fresh.at(field), old.at(field)) << field;

  const auto heardIn = [&](const std::string& file, const std::string& scenario) {
    const Outcome rendered =
        workspace.earshot({"render", file, scenario, "--layout", "triangle", "-o", "walk.wav"});
    EXPECT_EQ(rendered.status, 0) << rendered.err;
    Signal frames(size_t{3} * 24000);
    openSoundFile(workspace.path("walk.wav"), 48000, false)->read(frames);
    return frames;
  };
  const std::string dry =
      workspace.write("dry.toml", "reverb = false\n" + readTextFile(released / "walk.toml"));
  const Signal before = heardIn(released / "room.earshot", released / "walk.toml");
  Signal change = heardIn("fresh.earshot", dry);
  for (size_t i = 0; i < change.size(); ++i) change[i] -= before[i];
  EXPECT_LT(levelOf(change), levelOf(before) - 30);
}

}  // namespace
}  // namespace earshot
