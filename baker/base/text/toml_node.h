// A parsed TOML document as plain values, so that toml++ stays in one source file. Read it through TomlValue.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {

struct TomlNode {
  enum class Kind { kTable, kArray, kText, kNumber, kBoolean, kDate };

  Kind kind = Kind::kTable;
  std::string key;   ///< As written; empty for an array's item.
  std::string path;  ///< Such as "source[2].keys[1].time".
  size_t line = 0, column = 0;
  std::string text;
  double number = 0;
  std::vector<TomlNode> children;  ///< In the file's order.

  /// The keys that a reader has looked for in this table. Any other is unknown.
  std::vector<std::string> askedKeys;
};

/// Throws UserError, which names `file` and the line.
TomlNode parseTomlNodes(const std::filesystem::path& file, std::string_view text);

}  // namespace earshot
