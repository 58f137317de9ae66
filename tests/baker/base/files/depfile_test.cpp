#include "baker/base/files/depfile.h"

#include <chrono>

#include <gmock/gmock.h>

#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

using testing::HasSubstr;

/// A build of one output, whose command only copies a ready depfile into place.
class DepfileBuild {
 public:
  DepfileBuild(std::string tool, const std::string& name, DepfileReader reader) : tool_(std::move(tool)) {
    input_ = workspace.write(name, "");
    setAge(std::chrono::hours(1));
    const Depfile depfile = composeDepfile("out", {input_}, reader);
    warned = !depfile.warnings.empty();
    workspace.write("ready.d", depfile.text);
    const std::string command = "cp ready.d out.d && touch out && echo BAKED";
    workspace.write("Makefile", "out:\n\t@" + command + "\n-include out.d\n");
    workspace.write("build.ninja",
                    "rule bake\n command = " + command + "\n depfile = out.d\nbuild out: bake\n");
  }

  /// What the tool does at first, with no change, after an edit, and when the input has gone.
  std::string story() const {
    std::string told = build();
    told += " " + build();
    setAge(std::chrono::hours(-1));
    told += " " + build();
    std::filesystem::remove(input_);
    return told + " " + build();
  }

  const Workspace workspace;
  bool warned = false;

 private:
  void setAge(std::chrono::hours age) const {
    std::filesystem::last_write_time(input_, std::filesystem::file_time_type::clock::now() - age);
  }

  std::string build() const {
    const Outcome outcome = workspace.run({tool_});
    if (outcome.status != 0) return "fails";
    return outcome.out.find("BAKED") == std::string::npos ? "rests" : "bakes";
  }

  std::string tool_;
  std::filesystem::path input_;
};

constexpr const char* kRightStory = "bakes rests bakes bakes";

std::vector<std::string> awkwardNames() {
  std::vector<std::string> names{"a=b/c=d", "a =b/f",  "a:=b/f", "a+=b/f",   "50%=x; y|z/f", "a\\ b/f",
                                 "a\\#b/f", "a\\;b/f", "a[1]/f", "a[1]*/f",  "a\\b?/f",      "Große/f",
                                 "f(1)",    "f (1).x", "a;;b/f", "$(info)/f"};
  for (const char letter : std::string_view(" !\"#$%&'()*+,:;<=>?@[\\]^`{|}~"))
    names.push_back(std::string("a") + letter + "b/f");
  return names;
}

bool lacksTool(const std::string& tool) {
  return Workspace().run({"sh", "-c", "command -v " + tool}).status != 0;
}

TEST(Depfile, EscapesWhatEveryReaderWouldMisread) {
  EXPECT_EQ(composeDepfile("my level.earshot", {"/b/$5 #1.bin", "/a:b.gltf", "/a:b.gltf"}, {}).text,
            "my\\ level.earshot: \\\n  /a\\:b.gltf \\\n  /b/$$5\\ \\#1.bin\n"
            "/a\\:b.gltf:\n/b/$$5\\ \\#1.bin:\n");
  EXPECT_THAT(refusalOf([] { composeDepfile("out", {"/two\nlines"}, {}); }), HasSubstr("line break"));
}

TEST(Depfile, WarnsOfWhatCMakeCannotPassOnToMake) {
  EXPECT_THAT(composeDepfile("out", {"/a|b", "/a'=%b"}, DepfileReader::kCMake).warnings,
              testing::ElementsAre(HasSubstr("/a|b: CMake")));
}

TEST(Depfile, MakeFollowsEveryNameThatGetsNoWarning) {
  if (lacksTool("make")) GTEST_SKIP() << "make is not installed";
  std::vector<std::string> warned;
  for (const std::string& name : awkwardNames()) {
    const DepfileBuild build("make", name, DepfileReader::kMake);
    if (build.warned) {
      warned.push_back(name);
    } else {
      EXPECT_EQ(build.story(), kRightStory) << name;
    }
  }
  EXPECT_THAT(warned, testing::ElementsAre("a\\;b/f", "a\\b?/f", "f(1)"));
}

TEST(Depfile, NinjaFollowsEveryNameThatGetsNoWarning) {
  if (lacksTool("ninja")) GTEST_SKIP() << "ninja is not installed";
  for (const std::string& name : awkwardNames()) {
    const DepfileBuild build("ninja", name, DepfileReader::kNinja);
    if (!build.warned) {
      EXPECT_EQ(build.story(), kRightStory) << name;
    }
    EXPECT_TRUE(!build.warned || name.find_first_of("\"&'*;<>?^`|\\") != std::string::npos) << name;
  }
}

TEST(Depfile, OneForAnUnknownReaderServesBoth) {
  if (lacksTool("make") || lacksTool("ninja")) GTEST_SKIP() << "make or ninja is not installed";
  for (const char* name : {"a=b/f", "a%b/f", "a [1] #$:/f", "a;b/f", "a|b/f", "a'b/f"}) {
    EXPECT_THAT(DepfileBuild("make", name, {}).story(), testing::StartsWith("bakes rests bakes")) << name;
    const DepfileBuild ninja("ninja", name, {});
    EXPECT_TRUE(ninja.warned || ninja.story() == kRightStory) << name;
  }
}

TEST(Depfile, MakeDoesNotTakeBracketsForAPattern) {
  if (lacksTool("make")) GTEST_SKIP() << "make is not installed";
  const Workspace other;
  other.write("level 1", "");
  EXPECT_EQ(DepfileBuild("make", other.path("level [1]"), DepfileReader::kMake).story(), kRightStory);
}

TEST(Depfile, MakeKnowsAnAwkwardTarget) {
  if (lacksTool("make")) GTEST_SKIP() << "make is not installed";
  for (const std::string target : {"a=b/out", "100%/out", "a;b/out", "a|b/out"}) {
    const Workspace workspace;
    workspace.write(target, "");
    const std::filesystem::path input = workspace.write("in", "");
    workspace.write("Makefile",
                    composeDepfile(target, {input}, DepfileReader::kMake).text + "%/out:\n\ttrue\n");
    std::filesystem::last_write_time(input, std::filesystem::last_write_time(input) + std::chrono::hours(1));
    // Make would read an '=' among its arguments as an assignment, so that one is found as the first rule.
    const std::string goal = target.find('=') == std::string::npos ? target : "--silent";
    EXPECT_EQ(workspace.run({"make", "--question", goal}).status, 1) << target;
    EXPECT_THAT(composeDepfile(target, {input}, {}).warnings,
                testing::ElementsAre(HasSubstr("--depfile-for")));
  }
}

}  // namespace
}  // namespace earshot
