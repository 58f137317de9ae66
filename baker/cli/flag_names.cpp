#include "baker/cli/flag_names.h"

#include <algorithm>

namespace earshot {
namespace {

constexpr std::string_view kSettingsWithFlags[] = {"up",          "scale",      "ignore",
                                                   "voxel_sizes", "local_size", "max_bytes",
                                                   "inside",      "outside",    "warnings_as_errors"};

/// If `text` starts with a setting that has a flag, takes that off and returns the flag.
std::string takeSettingAsFlag(std::string_view& text) {
  constexpr std::string_view kEquals = " = ";
  const std::string_view key = text.substr(1, text.find_first_of("` ", 1) - 1);
  if (std::ranges::count(kSettingsWithFlags, key) == 0) return "";
  std::string_view rest = text.substr(1 + key.size());
  std::string flag = "--" + std::string(key);
  std::ranges::replace(flag, '_', '-');
  if (rest.starts_with(kEquals)) {
    rest.remove_prefix(kEquals.size());
    // A name in quotes may hold a backtick.
    const bool isQuoted = rest.starts_with('"');
    const size_t end = rest.find(isQuoted ? "\"`" : "`", 1);
    if (end == std::string_view::npos) return "";
    const std::string_view value = rest.substr(0, isQuoted ? end + 1 : end);
    flag += ' ';
    flag += key == "up" && isQuoted ? value.substr(1, value.size() - 2) : value;
    rest.remove_prefix(value.size());
  }
  if (!rest.starts_with('`')) return "";
  text = rest.substr(1);
  return flag;
}

}  // namespace

std::string withFlagNames(std::string_view message) {
  std::string text;
  while (!message.empty()) {
    const std::string flag = message.front() == '`' ? takeSettingAsFlag(message) : "";
    text += flag;
    if (!flag.empty()) continue;
    text += message.front();
    message.remove_prefix(1);
  }
  return text;
}

}  // namespace earshot
