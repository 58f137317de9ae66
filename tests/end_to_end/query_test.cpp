#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/baker_support/workspace.h"
#include "tests/support/built_level.h"

namespace earshot {
namespace {

using testing::HasSubstr;

class QueryAndInfo : public testing::Test {
 protected:
  QueryAndInfo() {
    const Bytes file = twoRooms().door("Door \"A\"", {5, 3.55, 0}, {5, 4.45, 2.1}).file();
    workspace_.write("rooms.earshot", std::string(file.begin(), file.end()));
  }

  Outcome ask(std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"query", "rooms.earshot", "--source", "8,1,1.5", "--listener", "2,1,1.5"});
    return workspace_.earshot(flags);
  }

  Workspace workspace_;
};

TEST_F(QueryAndInfo, PairsGiveAnObjectALineInOrder) {
  workspace_.write("pairs.csv",
                   "note,listener_x,listener_y,listener_z,source_x,source_y,source_z\na,2,1,1.5,8,1,1.5\nb,2,"
                   "1,1.5,2,4,1.5\nc,2,1,1.5,-2,1,1.5\n");
  std::istringstream lines(
      workspace_.earshot({"query", "rooms.earshot", "--pairs", "pairs.csv", "--json", "--open", "door*"})
          .out);
  nlohmann::json round, straight, outside;
  lines >> round >> straight >> outside;
  EXPECT_EQ(round["status"], "diffracted");
  EXPECT_NEAR(round["distance"].get<double>(), 2 * std::hypot(2.9, 2.6) + 0.2, 0.01);
  EXPECT_EQ(round["path"].front(), nlohmann::json({2, 1, 1.5}));
  EXPECT_EQ(round["path"].back(), nlohmann::json({8, 1, 1.5}));
  EXPECT_EQ(straight["direction"], nlohmann::json({0, 1, 0}));
  EXPECT_EQ(outside["status"], "blocked");
  EXPECT_FALSE(outside.contains("distance"));
  EXPECT_NEAR(outside["transmitted"]["loss_db"][0].get<double>(), -20 * std::log10(kStoneTransmission[0]),
              0.02);
}

TEST_F(QueryAndInfo, APersonCanReadTheAnswer) {
  EXPECT_THAT(ask({}).out, HasSubstr("blocked: no air joins the two"));
  EXPECT_THAT(ask({"--open", "*=0.5"}).out, HasSubstr("diffracted, 7.99 m, from azimuth -48°"));
  EXPECT_THAT(ask({"--open", "*", "--longest-path", "7"}).out, HasSubstr("out of range"));
}

TEST_F(QueryAndInfo, AnEndBesideOrUnderTheLevelIsPointedOut) {
  const auto answerFor = [&](const char* source) {
    return workspace_.earshot({"query", "rooms.earshot", "--source", source, "--listener", "2,1,1.5"}).out;
  };
  for (const char* source : {"200,1,1.5", "2,-50,1.5", "2,1,-20"})
    EXPECT_THAT(answerFor(source), HasSubstr("the source is outside the level")) << source;
  for (const char* source : {"8,1,1.5", "2,1,30"})
    EXPECT_THAT(answerFor(source), testing::Not(HasSubstr("outside the level"))) << source;
}

TEST_F(QueryAndInfo, AMistakenFlagIsNamed) {
  EXPECT_THAT(ask({"--open", "Dor \"A\""}).err, HasSubstr("Did you mean"));
  EXPECT_THAT(ask({"--open", "*=2"}).err, HasSubstr("from 0 to 1"));
  EXPECT_THAT(ask({"--pairs", "pairs.csv"}).err, HasSubstr("either"));
}

TEST_F(QueryAndInfo, InfoKeepsNamesAsText) {
  const auto info = nlohmann::json::parse(workspace_.earshot({"info", "rooms.earshot", "--json"}).out);
  EXPECT_EQ(info["movers"], nlohmann::json::array({"Door \"A\""}));
  EXPECT_EQ(info["has_reverb"], false);
  EXPECT_EQ(info["voxel_sizes"], nlohmann::json({0.4, 0.2, 0.1}));
  EXPECT_THAT(workspace_.earshot({"info", "rooms.earshot"}).out, HasSubstr("curtain, wood and stone"));
}

TEST_F(QueryAndInfo, ADamagedFileGetsOneErrorThatNamesIt) {
  const std::string sound = workspace_.read("rooms.earshot");
  std::string flipped = sound;
  flipped[sound.size() / 2] ^= 4;
  for (const auto& [content, cause] : {std::pair<std::string, std::string>{flipped, "checksum"},
                                       {sound.substr(0, sound.size() - 9), "cut short"},
                                       {"", "empty"},
                                       {"v 0 0 0", "not an .earshot file"}}) {
    workspace_.write("rooms.earshot", content);
    for (const Outcome& outcome : {ask({}), workspace_.earshot({"info", "rooms.earshot"})}) {
      EXPECT_EQ(outcome.status, 1);
      EXPECT_THAT(outcome.err, testing::MatchesRegex("error: rooms.earshot: [^\n]*" + cause + "[^\n]*\n"));
    }
  }
}

TEST_F(QueryAndInfo, PairsMayComeFromStandardInput) {
  const auto piped = [&](const std::string& rows) {
    workspace_.write("pairs.csv", "source_x,source_y,source_z,listener_x,listener_y,listener_z\n" + rows);
    return workspace_.run(
        {"sh", "-c", "cat pairs.csv | \"$0\" query rooms.earshot --pairs -", earshotProgram()});
  };
  EXPECT_THAT(piped("2,1,1.5,2,4,1.5\n").out, HasSubstr("direct"));
  EXPECT_THAT(piped("").err, HasSubstr("no rows"));
}

}  // namespace
}  // namespace earshot
