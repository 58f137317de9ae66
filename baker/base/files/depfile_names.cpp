// These rules were found with GNU Make 4.3 and Ninja 1.11. depfile_test.cpp holds them against the real
// tools.
#include "baker/base/files/depfile_names.h"

#include <string_view>

#if __has_include(<glob.h>)
#include <glob.h>
#endif

namespace earshot {
namespace {

bool isOneOf(char letter, std::string_view letters) { return letters.find(letter) != std::string_view::npos; }

/// Make reads "Level [1]" as a pattern, and so takes "Level 1" for it if that exists.
bool matchesAnotherFile([[maybe_unused]] const std::string& name) {
#if __has_include(<glob.h>)
  glob_t found{};
  const bool matches = glob(name.c_str(), 0, nullptr, &found) == 0 && found.gl_pathv[0] != name;
  globfree(&found);
  return matches;
#else
  return false;
#endif
}

/// Puts a backslash before each of `special`, and doubles those that stood there already.
std::string backslashed(const std::string& name, std::string_view special) {
  std::string text;
  size_t backslashes = 0;
  for (const char letter : name) {
    if (isOneOf(letter, special)) text.append(backslashes + 1, '\\');
    text += letter;
    backslashes = letter == '\\' ? backslashes + 1 : 0;
  }
  return text;
}

std::string withEach(const std::string& name, char replaced, std::string_view replacement) {
  std::string text;
  for (const char letter : name) text += letter == replaced ? replacement : std::string_view(&letter, 1);
  return text;
}

/// The first backslash that stands before one of `letters` or ends the name, with what follows it.
std::optional<std::string> backslashBefore(const std::string& name, std::string_view letters) {
  for (size_t at = name.find('\\'); at != std::string::npos; at = name.find('\\', at + 1)) {
    if (at + 1 == name.size() || isOneOf(name[at + 1], letters)) return name.substr(at, 2);
  }
  return std::nullopt;
}

}  // namespace

std::string plainlyEscaped(const std::string& name) {
  return withEach(backslashed(name, " \t#:"), '$', "$$");
}

std::string escapedForMake(const std::string& name, RuleSide side) {
  std::string text = backslashed(plainlyEscaped(name), "*?");
  if (name.find_first_of("*?") != std::string::npos || matchesAnotherFile(name))
    text = backslashed(text, "[");
  // Make looks for the ';' of a recipe twice, and takes off one layer of backslashes each time.
  text = withEach(text, ';', R"(\\\;)");
  if (side == RuleSide::kInput) return backslashed(text, "|");
  // An '=' has no escape, but one that a function returns comes too late to make the line an assignment.
  return withEach(backslashed(text, "%"), '=', "$(strip =)");
}

std::optional<std::string> partBeyondMake(const std::string& name) {
  // That is how Make names a member of an archive.
  if (name.ends_with(')') && name.find('(') != std::string::npos) return name.substr(name.rfind('('));
  // In a pattern, every backslash is an escape.
  if (name.find_first_of("*?[") != std::string::npos && name.find('\\') != std::string::npos) return "\\";
  return backslashBefore(name, ";|=%");
}

std::optional<std::string> partBeyondNinja(const std::string& name) {
  for (const char letter : name) {
    const bool isControl = static_cast<unsigned char>(letter) < ' ' || letter == '\x7F';
    if (isControl || isOneOf(letter, "\"&'*;<>?^`|")) return std::string(1, letter);
  }
  return backslashBefore(name, "#:$");
}

}  // namespace earshot
