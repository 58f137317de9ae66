#include <gmock/gmock.h>

#include "tests/baker_support/workspace.h"
#include "tests/support/source_tree.h"

namespace earshot {
namespace {

using testing::HasSubstr;

TEST(GainsCommand, PrintsLabelsAndARowForEachObject) {
  const Workspace work;
  ASSERT_EQ(work.earshot({"bake", "-o", "tables.earshot"}).status, 0);
  work.write("objects.csv", "name,size_z,x,y,z,size_x,size_y\nleft,0,-1,1,0,0,0\nrear,0,0,-1,0,0,0\n");
  EXPECT_EQ(work.earshot({"gains", "tables.earshot", "--layout", "5.1", "--objects", "objects.csv"}).out,
            "M+030,M-030,M+000,LFE1,M+110,M-110\n"
            "1.000000,0.000000,0.000000,0.000000,0.000000,0.000000\n"
            "0.000000,0.000000,0.000000,0.000000,0.707107,0.707107\n");
  const Outcome missing =
      work.earshot({"gains", "tables.earshot", "--layout", "22.2", "--objects", "objects.csv"});
  EXPECT_EQ(missing.status, 1);
  EXPECT_THAT(missing.err, testing::AllOf(HasSubstr("tables.earshot"), HasSubstr("bake with --layout 22.2")));
}

TEST(GainsCommand, UsesAUsersLayoutAndKeepsItsLabelsText) {
  const Workspace work;
  const std::string example = sourcePath("assets/layouts/9.1.6.toml");
  work.write("odd.csv", "label,azimuth\n=A1,30\n\"B,\"\"2\",-30\n");
  ASSERT_EQ(work.earshot({"bake", "--layout", example, "--layout", "odd.csv", "-o", "tables.earshot"}).status,
            0);
  work.write("objects.csv", "azimuth,elevation,distance,width,height\n30,0,5,0,0\n");
  const auto gains = [&](const std::string& layout) {
    return work
        .earshot({"gains", "tables.earshot", "--layout", layout, "--objects", "objects.csv", "--world"})
        .out;
  };
  EXPECT_THAT(gains("9.1.6"),
              testing::StartsWith("L,R,C,LFE,Lss,Rss,Lrs,Rrs,Lw,Rw,Ltf,Rtf,Ltm,Rtm,Ltr,Rtr\n1.000000,0.0"));
  EXPECT_EQ(gains(example), gains("9.1.6"));
  EXPECT_EQ(gains("odd"), "'=A1,\"B,\"\"2\"\n1.000000,0.000000\n");
}

TEST(CurveCommand, PrintsAndPlotsAModel) {
  const Workspace work;
  EXPECT_EQ(work.earshot({"curve", "--length", "10", "--model", "three-piece", "--distances", "100,10",
                          "--plot", "a.png"})
                .out,
            "distance,gain_db\n100,-40.0000\n10,-20.0000\n");
  EXPECT_THAT(work.read("a.png"), testing::StartsWith("\x89PNG"));
  EXPECT_EQ(work.earshot({"curve", "--length", "18.4", "--model", "coherent", "--frequency", "100",
                          "--distances", "1"})
                .out,
            "distance,gain_db\n1,-20.0000\n");
  EXPECT_THAT(work.earshot({"curve", "--length", "1", "--model", "coherent", "--distances", "1"}).err,
              HasSubstr("--frequency"));
}

TEST(GainsCommand, QuestionsObjectsThatLookMistaken) {
  const Workspace work;
  ASSERT_EQ(work.earshot({"bake", "--layout", "5.1", "-o", "tables.earshot"}).status, 0);
  const auto errors = [&](const std::string& table, const char* flag) {
    work.write("o.csv", table);
    return work.earshot({"gains", "tables.earshot", "--layout", "5.1", "--objects", "o.csv", flag}).err;
  };
  const std::string cube = "x,y,z,size_x,size_y,size_z\n1,-1,0,1,0,0\n",
                    angles = "azimuth,elevation,distance,width,height\n";
  EXPECT_EQ(errors(cube, "--sum-to-one"), "");
  EXPECT_EQ(errors(cube + "0,0,0,50,0,0\n3,0,0,0,0,0\n", "--sum-to-one"),
            "warning: o.csv: line 3, column size_x: 50 is outside 0 to 1; later ones are not listed\n");
  EXPECT_THAT(errors(angles + "0,120,1,0,0\n", "--world"), testing::HasSubstr("line 2, column elevation"));
  EXPECT_THAT(errors(angles + "0,0,1,0,0\n", "--sum-to-one"), testing::HasSubstr("add --world"));
  EXPECT_THAT(errors(cube, "--world"), testing::HasSubstr("leave out --world"));
}

}  // namespace
}  // namespace earshot
