#include "baker/input/import/obj_file.h"

#include <gmock/gmock.h>

#include "tests/baker_support/refusal.h"

namespace earshot {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Model objAfterThreeVertices(const std::string& rest) {
  return parseObj("a.obj", "v 0 0 0\nv 4 0 0\nv 0 3 0\n" + rest);
}

TEST(ObjFile, KnowsTheStandardsStatements) {
  const Model model = objAfterThreeVertices(
      "#c\n\nmtllib a.mtl\nvt 0 \\\n 0\nvn 0 0 1\nvp 1\ns off\nmg 1\nlod 2\nusemap off\nbevel on\nfo 1 2 "
      "3\n");
  EXPECT_EQ(model.meshes.at(0).triangles.size(), 1U);
  EXPECT_THAT(model.warnings, ElementsAre());
}

TEST(ObjFile, WarnsOnceOfOtherStatements) {
  EXPECT_THAT(objAfterThreeVertices("f 1 2 3\nF 1 2 3\nface 1 2 3\n").warnings,
              ElementsAre(HasSubstr("(2 of them, the first \"F\" on line 5)")));
  EXPECT_THAT(objAfterThreeVertices("f 1 2 3\ncall b.obj\n").warnings, ElementsAre(HasSubstr("it calls")));
  EXPECT_THAT(refusalOf([] { objAfterThreeVertices("F 1 2 3\n"); }), HasSubstr("\"F\" on line 4"));
}

TEST(ObjFile, NoticesWhatIsCutShort) {
  std::string manyVertices;
  for (int i = 0; i < 20; ++i) manyVertices += "v 1 1 1\n";
  for (const std::string& rest :
       std::vector<std::string>{"f 1 2 3\nv 1 1 1\nv 2 2 2.", "f 1 2 3\nv 1 1 1\nvn 0 0 1\n",
                                "f 1 2 3\nf 1 2", manyVertices + "f 1 2 3"}) {
    EXPECT_THAT(objAfterThreeVertices(rest).warnings, testing::Contains(HasSubstr("looks cut short")))
        << rest;
  }
  EXPECT_THAT(refusalOf([] { objAfterThreeVertices("f 1 2 3\nv 1 1"); }), HasSubstr("looks cut short"));
}

TEST(ObjFile, TakesAWholeFileForWhole) {
  for (const char* rest : {"f 1 2 3", "v 1 1 1\nf 1 2 3", "f 1 2 4\nv 1 1 1", "f 1 2 3\n# end"}) {
    EXPECT_THAT(objAfterThreeVertices(rest).warnings, ElementsAre()) << rest;
  }
  EXPECT_THAT(objAfterThreeVertices("f 1 2 3\nv 1 1 1\nl 1 4").warnings,
              ElementsAre(HasSubstr("lines and points")));
}

TEST(ObjFile, PlacesNoMeshWithoutArea) {
  const Model model = objAfterThreeVertices("f 1 2 3\no Flat\nf 1 2 2 1\n");
  EXPECT_THAT(model.nodes.at(1).meshes, ElementsAre());
}

}  // namespace
}  // namespace earshot
