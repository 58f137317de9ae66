#include "baker/base/text/csv_table.h"

#include <gtest/gtest.h>

#include "tests/baker_support/refusal.h"

namespace earshot {
namespace {

std::vector<double> tableNumbers(std::string_view text) {
  const CsvTable table("t.csv", text, {"size_x", "y"});
  std::vector<double> numbers;
  for (size_t row = 0; row < table.rowCount(); ++row) {
    numbers.push_back(table.number(row, "size_x"));
    numbers.push_back(table.number(row, "y"));
  }
  return numbers;
}

TEST(CsvTable, ReadsWhatSpreadsheetsSave) {
  for (const char* text :
       {"size_x,y\n1.5,-2.125\n", "Objects, March\n\n Y ,note,Size X\n,,\n-2.125,\"a,\n\"\"b\"\"\",1.5,,\n",
        "sep=;\nSIZE_X;Y\n1,5;-2,125\n;\n", "size_x\ty\n1,5\t-2,125", "size_x,y\n\"1,5\",\"-2,125\"\n",
        "size_x;y\n1.5;-2.125\n# done\nsize_x;y\n"}) {
    EXPECT_EQ(tableNumbers(text), (std::vector{1.5, -2.125})) << text;
  }
}

TEST(CsvTable, NamesTheLineAndTheColumn) {
  const auto refusal = [](const char* text) { return refusalOf([&] { tableNumbers(text); }); };
  EXPECT_EQ(refusal("size_x,y\n\n1,two"), "t.csv: line 3, column y: \"two\" is not a number");
  EXPECT_EQ(refusal("size_x,y\n1"), "t.csv: line 2, column y: the cell is empty");
  EXPECT_EQ(refusal("size,y\n1,2"), "t.csv: line 1: the header has no column size_x. It has size and y.");
  EXPECT_EQ(refusal("size_x,y,Y\n"), "t.csv: line 1: two columns are named y");
  EXPECT_TRUE(refusal("size_x,y\n1,5,2,5").starts_with("t.csv: line 2: has 4 cells"));
  EXPECT_TRUE(
      refusal("size_x,y\n\"1,234\",2").starts_with("t.csv: line 2, column size_x: \"1,234\" could be"));
  EXPECT_TRUE(refusal("").starts_with("t.csv: is empty"));
}

}  // namespace
}  // namespace earshot
