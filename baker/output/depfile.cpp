#include "baker/output/depfile.h"

#include <algorithm>

#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

std::string escapedForMake(const std::filesystem::path& file) {
  std::string text;
  size_t backslashes = 0;
  for (const char letter : file.string()) {
    if (letter == '\n' || letter == '\r')
      throw UserError(file, "a depfile cannot hold a name with a line break");
    // Backslashes stand for themselves, except before a blank.
    if (letter == ' ' || letter == '\t') text.append(backslashes + 1, '\\');
    if (letter == '#' || letter == ':') text += '\\';
    if (letter == '$') text += '$';
    text += letter;
    backslashes = letter == '\\' ? backslashes + 1 : 0;
  }
  return text;
}

}  // namespace

std::string depfileText(const std::filesystem::path& target, std::vector<std::filesystem::path> inputs) {
  for (std::filesystem::path& input : inputs) input = std::filesystem::absolute(input);
  std::ranges::sort(inputs);
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  std::string text = escapedForMake(target) + ":";
  for (const std::filesystem::path& input : inputs) text += " \\\n  " + escapedForMake(input);
  text += "\n";
  for (const std::filesystem::path& input : inputs) text += escapedForMake(input) + ":\n";
  return text;
}

}  // namespace earshot
