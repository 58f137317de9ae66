#include "baker/base/text/toml_value.h"

#include <gtest/gtest.h>

#include "tests/baker_support/refusal.h"
#include "tests/baker_support/workspace.h"

namespace earshot {
namespace {

std::string tomlRefusal(const std::string& text) {
  return refusalOf([&] {
    const TomlValue root = TomlValue::parse("s.toml", text);
    for (const TomlValue& source : root.list("source")) {
      source.at("position").vec3();
      if (const auto gain = source.find("gain")) gain->number(0, 1);
    }
    root.refuseUnknownKeys();
  });
}

TEST(TomlValue, ReadsWesternNamesAndRefusesThoseOfOtherCodePages) {
  const Workspace workspace;
  const auto nameIn = [&](std::string_view bytes) {
    return TomlValue::read(workspace.write("s.toml", bytes)).at("name").text();
  };
  EXPECT_EQ(nameIn("# \xC1\xE5\xF2\xEE\xED\nname = 'Gr\xF6\xDF'"), "Gr\u00F6\u00DF");
  EXPECT_EQ(nameIn("name = 'Бетон'\n# \xE9"), "Бетон");
  EXPECT_NE(refusalOf([&] { nameIn("\nname = '\xC1\xE5\xF2\xEE\xED'"); }).find("line 2 is neither UTF-8"),
            std::string::npos);
}

TEST(TomlValue, ReadsTypedValuesInAnyCase) {
  const TomlValue root =
      TomlValue::parse("in/s.toml", "Local-Size = 2\nup = 'Z'\nfile = 'a\\b.obj'\n[t]\nz=1\na=2");
  EXPECT_EQ(root.at("local_size").number(), 2);
  EXPECT_EQ(root.at("up").choice({"y", "z"}), 1U);
  EXPECT_EQ(root.list("file").at(0).path(), "in/a/b.obj");
  EXPECT_EQ(root.at("t").entries().at(0).key(), "z");
  EXPECT_NO_THROW(root.refuseUnknownKeys());
}

TEST(TomlValue, NamesTheLineAndTheKey) {
  const std::string source = "[[source]]\nposition = [1, 2, 3]\n";
  EXPECT_EQ(tomlRefusal(source + "gian = 1"),
            "s.toml: line 3, key source[1].gian: unknown key. Did you mean \"gain\"?");
  EXPECT_EQ(tomlRefusal(source + "gain = 2"), "s.toml: line 3, key source[1].gain: 2 is outside 0 to 1");
  EXPECT_EQ(tomlRefusal(source + "[[source]]"),
            "s.toml: line 3, key source[2]: the key \"position\" is missing");
  EXPECT_TRUE(tomlRefusal("[[source]]\npositon = 1").ends_with("Did you mean \"position\"?"));
  EXPECT_TRUE(tomlRefusal(source + "gain = 0,5").ends_with("Write numbers with a decimal point."));
  EXPECT_TRUE(tomlRefusal(source + "gain = nan").ends_with("must be finite"));
}

TEST(TomlValue, RefusesEndlessNesting) {
  std::string key = "a";
  for (int i = 0; i < 100000; ++i) key += ".a";
  EXPECT_TRUE(tomlRefusal(key + " = 1").starts_with("s.toml: line 1: a key is nested too deeply"));
}

}  // namespace
}  // namespace earshot
