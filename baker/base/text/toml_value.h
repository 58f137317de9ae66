#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "baker/base/support/input_files.h"
#include "formats/vec.h"

namespace earshot {

struct TomlNode;

/// A value in a TOML file: the root, a table, an array or a scalar. Cheap to copy. Every fault is a UserError
/// that names the file, the line and the key. Keys and choices match in any letter case.
///
///     const TomlValue root = TomlValue::read(file);
///     const double duration = root.at("duration").number(0, 3600);
///     for (const TomlValue& source : root.list("source")) {
///       if (const auto loop = source.find("loop")) loops = loop->boolean();
///     }
///     root.refuseUnknownKeys();
class TomlValue {
 public:
  static TomlValue read(const std::filesystem::path& file, const InputFiles& files = diskFiles());
  /// For decoded text that is already in memory; `file` is what messages call it.
  static TomlValue parse(const std::filesystem::path& file, std::string_view text,
                         const InputFiles& files = diskFiles());

  std::optional<TomlValue> find(std::string_view key) const;
  TomlValue at(std::string_view key) const;
  /// The items under `key`; none if it is absent.
  std::vector<TomlValue> list(std::string_view key) const;
  /// A table's values in the file's order, for tables whose keys are the user's own names.
  std::vector<TomlValue> entries() const;
  /// Call it on the root, last. Throws for the first key, at any depth, that nothing has looked for.
  void refuseUnknownKeys() const;

  /// An array's items. Anything else counts as an array of itself.
  std::vector<TomlValue> items() const;

  /// Finite. Both ends of a range are allowed.
  double number() const;
  double number(double least, double most) const;
  int integer(int least, int most) const;
  bool boolean() const;
  const std::string& text() const;
  /// The index of the text among `choices`.
  size_t choice(const std::vector<std::string>& choices) const;
  /// Relative to the TOML file's folder; backslashes part folders too.
  std::filesystem::path path() const;
  /// Three numbers.
  Vec3 vec3() const;

  bool isTable() const;
  bool isArray() const;
  bool isText() const;
  bool isNumber() const;
  /// The key that this value stands under, as written.
  const std::string& key() const;
  const std::filesystem::path& file() const;
  /// Where that file, and those that it names, are found.
  const InputFiles& files() const;
  /// "FILE: line N, key K", to begin a warning with.
  std::string where() const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  struct Document;

  TomlValue(std::shared_ptr<Document> document, TomlNode* node)
      : document_(std::move(document)), node_(node) {}
  std::vector<TomlValue> children() const;
  void expect(bool holds, const char* wanted) const;

  std::shared_ptr<Document> document_;
  TomlNode* node_;
};

}  // namespace earshot
