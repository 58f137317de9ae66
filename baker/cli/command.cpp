#include "baker/cli/command.h"

#include <algorithm>
#include <cmath>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"
#include "baker/base/text/scanning.h"
#include "earshot/base.h"

namespace earshot {
namespace {

constexpr int kUsageStatus = 2;

/// What is wrong with `text` as a number, or nothing. The locale changes nothing.
template <class T>
std::string readFlagNumber(const std::string& text, T& value) {
  const std::optional<T> number = wordAs<T>(trimmed(text));
  value = number.value_or(0);
  if (number && std::isfinite(static_cast<double>(value))) return "";
  return fmt::format("\"{}\" is not a {}number", text, std::is_integral_v<T> ? "whole " : "");
}

template <class T>
void parseValue(const std::string& names, const std::string& text, T& value) {
  if constexpr (std::is_arithmetic_v<T>) {
    const std::string fault = readFlagNumber(text, value);
    if (!fault.empty()) throw CLI::ValidationError(names, fault);
  } else {
    value = text;
  }
}

template <class T>
void parseValue(const std::string& names, const std::string& text, std::optional<T>& value) {
  parseValue(names, text, value.emplace());
}

template <class T>
void parseValue(const std::string& names, const std::string& text, std::vector<T>& values) {
  parseValue(names, text, values.emplace_back());
}

template <class T>
void setArity(CLI::Option& /*option*/, T& /*value*/) {}

template <class T>
void setArity(CLI::Option& option, std::vector<T>& /*values*/) {
  option.take_all();
  if (std::is_arithmetic_v<T>) option.delimiter(',');
  if (option.get_positional()) option.expected(0, -1)->allow_extra_args();
}

std::string describeUnknownFlag(const CLI::App& app, const std::string& word) {
  std::vector<std::string> flags;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
  }
  const std::string flag = word.substr(0, word.find('='));
  return fmt::format("{} has no flag {}.{}", app.get_name(), flag, didYouMean(flag, flags));
}

/// A misspelt word comes first, since it is the cause of whatever else seems to be missing.
std::string describeParseFault(const CLI::App& app, const CLI::ParseError& fault) {
  if (const std::vector<std::string> words = app.remaining();
      !words.empty() && app.get_subcommands().empty()) {
    if (words[0].starts_with('-')) return describeUnknownFlag(app, words[0]);
    std::vector<std::string> names;
    for (const CommandEntry& entry : registeredCommands()) names.push_back(entry.name);
    return fmt::format("there is no command \"{}\".{}", words[0], didYouMean(words[0], names));
  }
  for (const CLI::App* command : app.get_subcommands()) {
    for (const std::string& word : command->remaining()) {
      if (word.starts_with('-') && word != "-" && word != "--") return describeUnknownFlag(*command, word);
    }
  }
  return fault.what();
}

int refuseCommandLine(CLI::App& app, const std::string& error) {
  std::string name = "earshot";
  for (CommandEntry& entry : registeredCommands()) {
    if (!app.got_subcommand(entry.name)) continue;
    entry.command->onRefusal(Options(*app.get_subcommand(entry.name)), error);
    name += " " + entry.name;
  }
  std::fprintf(stderr, "error: %s\nSee `%s --help`.\n", error.c_str(), name.c_str());
  return kUsageStatus;
}

}  // namespace

Option& Option::required() {
  option_->required();
  return *this;
}

Option& Option::shownAs(const std::string& placeholder) {
  option_->type_name(placeholder);
  return *this;
}

Option& Option::oneOf(const std::vector<std::string>& choices) {
  const std::string listed = CLI::detail::join(choices, "|");
  option_->transform([](const std::string& text) { return lowerCase(text); });
  option_->type_name(listed)->check([choices, listed](const std::string& text) {
    return std::ranges::count(choices, text) > 0 ? "" : fmt::format("\"{}\" is none of {}", text, listed);
  });
  return *this;
}

Option& Option::within(double least, double most) {
  option_->check([least, most](const std::string& text) {
    double value = 0;
    if (std::string fault = readFlagNumber(text, value); !fault.empty()) return fault;
    return value >= least && value <= most ? "" : fmt::format("{} is outside {} to {}", text, least, most);
  });
  return *this;
}

template <class T>
Option Options::add(const std::string& names, T& value, const std::string& help) {
  const CLI::callback_t store = [names, &value](const CLI::results_t& texts) {
    value = T{};
    for (const std::string& text : texts) parseValue(names, text, value);
    return true;
  };
  CLI::Option* option = app_.add_option(names, store, help);
  setArity(*option, value);
  return Option(option);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define EARSHOT_OPTION_TYPE(T)                                                             \
  template Option Options::add(const std::string&, T&, const std::string&);                \
  template Option Options::add(const std::string&, std::optional<T>&, const std::string&); \
  template Option Options::add(const std::string&, std::vector<T>&, const std::string&);
// NOLINTEND(bugprone-macro-parentheses)
EARSHOT_OPTION_TYPE(std::string)
EARSHOT_OPTION_TYPE(std::filesystem::path)
EARSHOT_OPTION_TYPE(double)
EARSHOT_OPTION_TYPE(int)

Option Options::flag(const std::string& names, bool& value, const std::string& help) {
  return Option(app_.add_flag_callback(
      names, [&value] { value = true; }, help));
}

void Options::example(const std::string& text) { app_.footer("Example:\n  " + text); }

std::optional<std::string> Options::given(const std::string& name) const {
  const CLI::results_t& texts = app_.get_option(name)->results();
  return texts.empty() ? std::nullopt : std::optional(texts.back());
}

std::vector<CommandEntry>& registeredCommands() {
  static std::vector<CommandEntry> commands;
  return commands;
}

int runCommandLine(int argc, char** argv) {
  CLI::App app("Bakes a level's acoustics into one small file, and asks it where sound comes from.",
               "earshot");
  // On Windows, a path that starts with a slash would be taken for a flag.
  app.allow_windows_style_options(false);
  app.set_version_flag("--version", earshot_version());
  app.require_subcommand(0, 1);
  std::vector<CommandEntry>& commands = registeredCommands();
  std::ranges::sort(commands, {}, &CommandEntry::name);
  for (CommandEntry& entry : commands) {
    Options options(*app.add_subcommand(entry.name, entry.summary));
    entry.command->declare(options);
  }
  try {
    app.parse(argc, argv);
    for (CommandEntry& entry : commands) {
      if (app.got_subcommand(entry.name)) return entry.command->run();
    }
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& fault) {
    return refuseCommandLine(app, describeParseFault(app, fault));
  } catch (const UsageError& fault) {
    return refuseCommandLine(app, fault.what());
  }
  fmt::print(stderr, "{}", app.help());
  return kUsageStatus;
}

}  // namespace earshot
