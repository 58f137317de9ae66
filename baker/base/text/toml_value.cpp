#include "baker/base/text/toml_value.h"

#include <algorithm>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/names.h"
#include "baker/base/text/toml_node.h"

namespace earshot {

struct TomlValue::Document {
  std::filesystem::path file;
  TomlNode root;
  const InputFiles* files;
};

TomlValue TomlValue::read(const std::filesystem::path& file, const InputFiles& files) {
  return parse(file, readTextFile(file, TextUse::kNames, files), files);
}

TomlValue TomlValue::parse(const std::filesystem::path& file, std::string_view text,
                           const InputFiles& files) {
  const auto document = std::make_shared<Document>(Document{file, parseTomlNodes(file, text), &files});
  return {document, &document->root};
}

std::vector<TomlValue> TomlValue::children() const {
  std::vector<TomlValue> values;
  for (TomlNode& child : node_->children) values.push_back({document_, &child});
  return values;
}

std::optional<TomlValue> TomlValue::find(std::string_view key) const {
  expect(isTable(), "a table");
  if (std::ranges::count(node_->askedKeys, key) == 0) node_->askedKeys.emplace_back(key);
  std::optional<TomlValue> found;
  for (const TomlValue& child : children()) {
    if (foldedKey(child.key()) != foldedKey(key)) continue;
    if (found)
      child.fail(fmt::format("is also given as \"{}\" on line {}", found->key(), found->node_->line));
    found = child;
  }
  return found;
}

TomlValue TomlValue::at(std::string_view key) const {
  if (const std::optional<TomlValue> found = find(key)) return *found;
  for (const TomlValue& child : children()) {
    const std::string suggestion = didYouMean(child.key(), {std::string(key)});
    if (!suggestion.empty() && std::ranges::count(node_->askedKeys, child.key()) == 0) {
      child.fail("unknown key." + suggestion);
    }
  }
  fail(fmt::format("the key \"{}\" is missing", key));
}

std::vector<TomlValue> TomlValue::list(std::string_view key) const {
  const std::optional<TomlValue> found = find(key);
  return found ? found->items() : std::vector<TomlValue>();
}

std::vector<TomlValue> TomlValue::entries() const {
  expect(isTable(), "a table");
  for (const TomlNode& child : node_->children) node_->askedKeys.push_back(child.key);
  return children();
}

void TomlValue::refuseUnknownKeys() const {
  const std::vector<std::string>& known = node_->askedKeys;
  for (const TomlValue& child : children()) {
    if (isTable() && std::ranges::count(known, foldedKey(child.key()), foldedKey) == 0) {
      if (std::ranges::count(document_->root.askedKeys, foldedKey(child.key()), foldedKey) > 0) {
        child.fail("unknown key here. For the whole file, it belongs above the first [table].");
      }
      const std::string suggestion = didYouMean(child.key(), known);
      const bool listsKeys = suggestion.empty() && !known.empty();
      child.fail("unknown key." + (listsKeys ? " Known here: " + listedInProse(known) + "." : suggestion));
    }
    child.refuseUnknownKeys();
  }
}

std::vector<TomlValue> TomlValue::items() const { return isArray() ? children() : std::vector{*this}; }

double TomlValue::number() const {
  expect(isNumber(), "a number");
  if (!std::isfinite(node_->number)) fail("must be finite");
  return node_->number;
}

double TomlValue::number(double least, double most) const {
  if (number() < least || number() > most) fail(fmt::format("{} is outside {} to {}", number(), least, most));
  return number();
}

int TomlValue::integer(int least, int most) const {
  const double value = number(least, most);
  if (value != std::floor(value)) fail(fmt::format("{} is not a whole number", value));
  return static_cast<int>(value);
}

bool TomlValue::boolean() const {
  expect(node_->kind == TomlNode::Kind::kBoolean, "true or false");
  return node_->number != 0;
}

const std::string& TomlValue::text() const {
  expect(isText(), "text in quotes");
  return node_->text;
}

size_t TomlValue::choice(const std::vector<std::string>& choices) const {
  const auto found = std::ranges::find(choices, foldedKey(text()), foldedKey);
  if (found == choices.end()) {
    fail(fmt::format("\"{}\" is not {}.{}", text(), listedInProse(choices, "or"),
                     didYouMean(text(), choices)));
  }
  return found - choices.begin();
}

std::filesystem::path TomlValue::path() const {
  std::string name = text();
  if (name.empty()) fail("the path is empty");
  if (std::ranges::any_of(name, [](char c) { return c >= 0 && c < ' '; })) {
    fail("a backslash in the path was read as an escape. Write it with / or in single quotes.");
  }
  std::ranges::replace(name, '\\', '/');
  return file().parent_path() / pathOfText(name);
}

Vec3 TomlValue::vec3() const {
  expect(isArray(), "three numbers, as [x, y, z]");
  const std::vector<TomlValue> parts = children();
  if (parts.size() != 3) fail(fmt::format("must be three numbers, as [x, y, z], but has {}", parts.size()));
  return {parts[0].number(), parts[1].number(), parts[2].number()};
}

bool TomlValue::isTable() const { return node_->kind == TomlNode::Kind::kTable; }
bool TomlValue::isArray() const { return node_->kind == TomlNode::Kind::kArray; }
bool TomlValue::isText() const { return node_->kind == TomlNode::Kind::kText; }
bool TomlValue::isNumber() const { return node_->kind == TomlNode::Kind::kNumber; }
const std::string& TomlValue::key() const { return node_->key; }
const std::filesystem::path& TomlValue::file() const { return document_->file; }
const InputFiles& TomlValue::files() const { return *document_->files; }

std::string TomlValue::where() const {
  if (node_->path.empty()) return file().string();
  return fmt::format("{}: line {}, key {}", file().string(), node_->line, node_->path);
}

void TomlValue::fail(const std::string& cause) const { throw UserError(where() + ": " + cause); }

void TomlValue::expect(bool holds, const char* wanted) const {
  constexpr const char* kKinds[] = {"a table", "a list", "text", "a number", "true or false", "a date"};
  if (!holds) fail(fmt::format("must be {}, but is {}", wanted, kKinds[static_cast<int>(node_->kind)]));
}

}  // namespace earshot
