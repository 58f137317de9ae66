#include <gmock/gmock.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/files/depfile.h"
#include "baker/base/files/output_guard.h"
#include "baker/tools/farm/slurm.h"
#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

using testing::HasSubstr;

TEST(AtomicFile, LeavesTheEarlierFileUntilItIsCommitted) {
  const Workspace workspace;
  const std::filesystem::path file = workspace.write("out", "earlier");
  AtomicFile(file).write("abandoned");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(workspace.path()), {}), 1);

  AtomicFile next(file);
  next.write("later");
  EXPECT_EQ(workspace.read("out"), "earlier");
  next.commit();
  EXPECT_EQ(workspace.read("out"), "later");
}

TEST(AtomicFile, KeepsLinksAndPermissions) {
  const Workspace workspace;
  const auto permissions = static_cast<std::filesystem::perms>(0640);
  std::filesystem::permissions(workspace.write("store/out", "earlier"), permissions);
  std::filesystem::create_symlink("store/out", workspace.path("link"));
  writeFileAtomically(workspace.path("link"), Bytes{'n', 'e', 'w'});
  EXPECT_TRUE(std::filesystem::is_symlink(workspace.path("link")));
  EXPECT_EQ(workspace.read("store/out"), "new");
  EXPECT_EQ(std::filesystem::status(workspace.path("store/out")).permissions(), permissions);
}

TEST(AtomicFile, NamesTheFileAndTheCause) {
  const Workspace workspace;
  EXPECT_THAT(refusalOf([] { writeFileAtomically("/dev/full", Bytes(1)); }),
              HasSubstr("/dev/full: cannot be written: No space"));
  EXPECT_THAT(refusalOf([&] { requireWritable(workspace.path()); }), HasSubstr("Is a directory"));
  EXPECT_THAT(refusalOf([&] { requireWritable(workspace.path("no/out")); }),
              HasSubstr("no/out: cannot be written: its folder"));
}

TEST(ShellLine, WordsComeBackAsTheyWere) {
  const std::string line = shellLine({"printf", "[%s]", "it's", "", "$HOME `id` *", "a\nb", "Große; Halle"});
  EXPECT_EQ(Workspace().run({"sh", "-c", line}).out, "[it's][][$HOME `id` *][a\nb][Große; Halle]");
}

TEST(OutputGuard, LetsAnOutputReplaceOnlyItsOwnKind) {
  const Workspace workspace;
  const auto verdict = [&](const char* name, const std::string& content, OutputKind kind) {
    return refusalOf([&] { requireSafeOutputs({{workspace.write(name, content), kind}}, {}); });
  };
  for (const char* name : {"art.obj", "art.vdb", "art.bin", "art.3ds", "notes"})
    EXPECT_THAT(verdict(name, "art", OutputKind::kBake), HasSubstr("would be overwritten"));
  EXPECT_THAT(verdict("level.earshot", "EARSHOT\x1A", OutputKind::kReport), HasSubstr("is not a report"));
  EXPECT_THAT(verdict("Makefile", "all:\n\ttrue\n", OutputKind::kDepfile), HasSubstr("is not a depfile"));
  EXPECT_THAT(verdict("plan.svg", "", OutputKind::kPicture), HasSubstr("must end in .png"));
  EXPECT_EQ(verdict("level.bin", "EARSHOT\x1A", OutputKind::kBake), "accepted");
  EXPECT_EQ(verdict("level.earshot", "damaged", OutputKind::kBake), "accepted");
  EXPECT_EQ(verdict("tmp.x8Zq", "", OutputKind::kBake), "accepted");
  EXPECT_EQ(verdict("deps", composeDepfile("out", {"/in"}, {}).text, OutputKind::kDepfile), "accepted");

  std::filesystem::create_symlink("art.obj", workspace.path("link.png"));
  EXPECT_THAT(verdict("link.png", "art", OutputKind::kPicture), HasSubstr("would be overwritten"));
}

}  // namespace
}  // namespace earshot
