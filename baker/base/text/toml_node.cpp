#include "baker/base/text/toml_node.h"

#include <algorithm>

#include <fmt/core.h>

// Some of toml++'s assertions fail on bad input that it goes on to refuse. With NDEBUG they would become
// promises to the optimiser.
#undef NDEBUG
#define TOML_ASSERT(condition) static_cast<void>(0)
#define TOML_ENABLE_FORMATTERS 0
#define TOML_ENABLE_WINDOWS_COMPAT 0
#include <toml++/toml.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"

namespace earshot {
namespace {

constexpr std::ptrdiff_t kMostKeyParts = 64;

TomlNode plainNode(const toml::node& from, const std::string& path) {
  TomlNode node{.path = path, .line = from.source().begin.line, .column = from.source().begin.column};
  if (const toml::table* table = from.as_table()) {
    for (const auto& entry : *table) {
      const std::string key(entry.first.str());
      node.children.push_back(plainNode(entry.second, path.empty() ? key : fmt::format("{}.{}", path, key)));
      node.children.back().key = key;
    }
    std::ranges::stable_sort(node.children, {},
                             [](const TomlNode& n) { return std::pair(n.line, n.column); });
  } else if (const toml::array* array = from.as_array()) {
    node.kind = TomlNode::Kind::kArray;
    for (const toml::node& item : *array) {
      node.children.push_back(plainNode(item, fmt::format("{}[{}]", path, node.children.size() + 1)));
    }
  } else if (from.is_string()) {
    node.kind = TomlNode::Kind::kText;
    node.text = from.as_string()->get();
  } else if (from.is_number()) {
    node.kind = TomlNode::Kind::kNumber;
    node.number = from.is_integer() ? double(from.as_integer()->get()) : from.as_floating_point()->get();
  } else if (from.is_boolean()) {
    node.kind = TomlNode::Kind::kBoolean;
    node.number = from.as_boolean()->get();
  } else {
    node.kind = TomlNode::Kind::kDate;
  }
  return node;
}

std::vector<std::string_view> tomlLines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (size_t start = 0; start <= text.size(); start += lines.back().size() + 1) {
    lines.push_back(text.substr(start, text.find('\n', start) - start));
  }
  return lines;
}

/// toml++ limits the nesting of values but not of dotted keys, and recurses over both.
bool hasEndlessKey(std::string_view line) {
  std::ptrdiff_t dots = 0;
  for (const char c : line) {
    dots = c == ',' || c == '=' ? 0 : dots + (c == '.');
    if (dots > kMostKeyParts) return !trimmed(line).starts_with('#');
  }
  return false;
}

/// Names the habits that most often break a line.
std::string_view syntaxHint(std::string_view line) {
  const auto holds = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  if (holds("\u201C") || holds("\u201D") || holds("\u2018") || holds("\u201E")) return "Use straight quotes.";
  if (holds("\u00A0")) return "The line holds a no-break space; use a plain one.";
  if (holds("\u2212")) return "Use a hyphen for the minus sign.";
  if (holds("\\")) return "Write a path with / or in single quotes.";
  if (holds(",") && !holds("[") && !holds("{") && !holds("\"")) return "Write numbers with a decimal point.";
  if (!holds("=") && !holds("[") && !holds("]")) return "Start a title or a comment with #.";
  if (!holds("\"") && !holds("'") && !holds("["))
    return "Text needs quotes; true and false are in lower case.";
  return "";
}

}  // namespace

TomlNode parseTomlNodes(const std::filesystem::path& file, std::string_view text) {
  const std::vector<std::string_view> lines = tomlLines(text);
  if (const auto deep = std::ranges::find_if(lines, hasEndlessKey); deep != lines.end()) {
    throw UserError(file, fmt::format("line {}: a key is nested too deeply (the limit is {})",
                                      deep - lines.begin() + 1, kMostKeyParts));
  }
  try {
    return plainNode(toml::parse(text), "");
  } catch (const toml::parse_error& fault) {
    const size_t line = std::clamp<size_t>(fault.source().begin.line, 1, lines.size());
    const std::string message = fmt::format("line {}, column {}: {}. {}", line, fault.source().begin.column,
                                            fault.description(), syntaxHint(lines[line - 1]));
    throw UserError(file, std::string(trimmed(message)));
  }
}

}  // namespace earshot
