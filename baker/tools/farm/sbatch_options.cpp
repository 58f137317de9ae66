#include "baker/tools/farm/sbatch_options.h"

#include <string_view>

#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

/// sbatch takes any beginning of a long option that no other shares; `shortest` is the first such.
bool spellsOption(std::string_view word, std::string_view whole, std::string_view shortest) {
  const std::string_view name = word.substr(0, word.find('='));
  return name.starts_with(shortest) && whole.starts_with(name);
}

/// Parts "-HQa0-3" into "-H", "-Q" and "-a0-3".
std::vector<std::string> withShortOptionsApart(const std::vector<std::string>& words) {
  constexpr std::string_view kWithoutValue = "HOQsvW";
  std::vector<std::string> apart;
  for (std::string word : words) {
    while (word.size() > 2 && word[0] == '-' && kWithoutValue.find(word[1]) != std::string_view::npos) {
      apart.push_back(word.substr(0, 2));
      word.erase(1, 1);
    }
    apart.push_back(std::move(word));
  }
  return apart;
}

/// Nothing, if the value is the next word.
std::optional<std::string> attachedValue(const std::string& word) {
  if (!word.starts_with("--")) return word.size() > 2 ? std::optional(word.substr(2)) : std::nullopt;
  const size_t equals = word.find('=');
  return equals == std::string::npos ? std::nullopt : std::optional(word.substr(equals + 1));
}

}  // namespace

SbatchOptions sortSbatchOptions(const std::vector<std::string>& words) {
  SbatchOptions options;
  const std::vector<std::string> apart = withShortOptionsApart(words);
  for (size_t i = 0; i < apart.size(); ++i) {
    const std::string& word = apart[i];
    if (spellsOption(word, "--wrap", "--wr") || spellsOption(word, "--test-only", "--te"))
      throw UsageError("with --sbatch=" + word + " nothing would be baked; --dry-run shows the jobs");
    if (word.starts_with("-a") || spellsOption(word, "--array", "--ar")) {
      options.array = attachedValue(word);
      if (!options.array && i + 1 < apart.size()) options.array = apart[++i];
      if (!options.array) throw UsageError("--sbatch=" + word + " needs a value, as in --sbatch=--array=%4");
    } else if (word == "-W" || word == "--wait") {
      options.wait = true;
    } else if (word != "-Q" && !spellsOption(word, "--quiet", "--qu")) {
      options.forBoth.push_back(word);
    }
  }
  return options;
}

}  // namespace earshot
