#include <gtest/gtest.h>

#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/number.h"
#include "baker/base/text/scanning.h"

namespace earshot {
namespace {

using namespace std::string_view_literals;

TEST(DecodeText, ReadsEveryEncodingAlike) {
  for (const std::string_view bytes :
       {"ab\u20AC\n"sv, "\uFEFFab\u20AC\r\n"sv, "ab\x80\r"sv, "ab\x80\r\r\n\x1A"sv, "a\uFEFFb\u20AC\n"sv,
        "\xFF\xFE"
        "a\0b\0\xAC\x20\n\0"sv,
        "\xFE\xFF\0a\0b\x20\xAC\0\n"sv, "a\0b\0\xAC\x20\n\0"sv, "\0a\0b\x20\xAC\0\n"sv,
        "\xFF\xFE\0\0a\0\0\0b\0\0\0\xAC\x20\0\0\n\0\0\0"sv}) {
    EXPECT_EQ(decodeText(bytes), "ab\u20AC\n");
  }
}

TEST(DecodeText, KeepsSurrogatePairsAndMarksWhatIsNoCharacter) {
  EXPECT_EQ(decodeText("\xFF\xFE\x3C\xD8\xA7\xDF"), "\U0001F3A7");
  EXPECT_EQ(decodeText("\xFF\xFE\xA7\xDFx\0y"sv), "\uFFFDx");
  EXPECT_EQ(toUtf8("M\xF6rtel\x81"), "M\u00F6rtel\uFFFD");
  EXPECT_EQ(decodeText(""), "");
}

TEST(DecodeText, LetsAStrayByteSpoilOnlyItsOwnLine) {
  EXPECT_EQ(decodeText("# Cr\xE9\xE9\no T\u00FCr\r# m\xB2"), "# Cr\u00E9\u00E9\no T\u00FCr\n# m\u00B2");
  EXPECT_EQ(decodeText("\uFEFF# \xE9\n\u58C1"), "# \u00E9\n\u58C1");
  EXPECT_EQ(toUtf8("\xC0\xA9"), "\u00C0\u00A9") << "too long a form";
  EXPECT_EQ(toUtf8("\xED\xA0\xA9"), "\u00ED\u00A0\u00A9") << "a surrogate";
}

TEST(Names, MatchInAnyCaseOfAnyAlphabet) {
  EXPECT_TRUE(matchesGlob("tür*", "TÜR_1"));
  EXPECT_TRUE(matchesGlob("ДВЕРЬ_[а-яё]", "дверь_Ё"));
  EXPECT_TRUE(matchesGlob("τοίχος", "ΤΟΊΧΟΣ"));
  EXPECT_TRUE(matchesGlob("łóżko kapı cửa", "ŁÓŻKO KAPI CỬA"));
  EXPECT_FALSE(matchesGlob("tur*", "TÜR_1"));
  EXPECT_FALSE(matchesGlob("ā", "Ă"));
}

TEST(Names, TakeBracketsAsASetOrAsThemselves) {
  EXPECT_TRUE(matchesGlob("Crate [1234]*", "Crate [1234] a"));
  EXPECT_TRUE(matchesGlob("Crate [1234]*", "Crate 3 a"));
  EXPECT_TRUE(matchesGlob("Crate [12] [a-c]", "Crate [12] b"));
  EXPECT_TRUE(matchesGlob("[!a-c][]][*", "d]["));
  EXPECT_FALSE(matchesGlob("[!a-c]", "B"));
  EXPECT_FALSE(matchesGlob("Crate [1234]*", "Crate [12] a"));
}

TEST(Scanning, TakesPlainDecimalsAsTheStandardLibraryReadsThem) {
  for (const std::string_view word : {"0", "-12.345", "0.1", "7.", "900000.001", "0.12345678901234"}) {
    std::string_view rest = word;
    double value = 0;
    EXPECT_TRUE(takePlainDecimal(rest, value) && rest.empty()) << word;
    EXPECT_EQ(value, wordAs<double>(word));
  }
  for (std::string_view word : {"", "-", "1e3", "4,0", "1.2.3", "0.1234567890123456789"}) {
    double value = 0;
    EXPECT_FALSE(takePlainDecimal(word, value)) << word;
  }
}

TEST(Names, MatchGlobs) {
  EXPECT_TRUE(matchesGlob("IfcDoor*", "IFCDOOR_12"));
  EXPECT_TRUE(matchesGlob("T?r_[0-9]", "T\u00FCr_4"));
  EXPECT_TRUE(matchesGlob("Wall [12]", "Wall [12]"));
  EXPECT_TRUE(matchesGlob("*leaf*", "tree/leaf.001"));
  EXPECT_FALSE(matchesGlob("Door", "Door_1"));
  EXPECT_FALSE(matchesGlob("T?r", "Tr"));
}

TEST(Names, SuggestOnlyWhatIsNear) {
  const std::vector<std::string> known{"scale", "voxel_sizes", "local_size"};
  EXPECT_EQ(didYouMean("sacle", known), " Did you mean \"scale\"?");
  EXPECT_EQ(didYouMean("voxel", known), " Did you mean \"voxel_sizes\"?");
  EXPECT_EQ(didYouMean("colour", known), "");
}

TEST(ParseNumber, ReadsSpreadsheetForms) {
  EXPECT_EQ(parseNumber("\u22121.5E+01"), -15);
  EXPECT_EQ(parseNumber("1,234.5"), 1234.5);
  EXPECT_EQ(parseNumber("1.234,5", ','), 1234.5);
  EXPECT_EQ(parseNumber("1\u00A0234,5", ','), 1234.5);
  for (const char* text : {"", "nan", "inf", "1e999", "1,5", "--1", "1 m", "0,123"}) {
    EXPECT_FALSE(parseNumber(text)) << text;
  }
}

}  // namespace
}  // namespace earshot
