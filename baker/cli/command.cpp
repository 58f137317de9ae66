#include "baker/cli/command.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "earshot/base.h"

namespace earshot {
namespace {

constexpr int kUsageStatus = 2;

/// Numbers go through from_chars, so the locale changes nothing.
template <class T>
void parseValue(const std::string& names, const std::string& text, T& value) {
  if constexpr (std::is_arithmetic_v<T>) {
    const char* end = text.data() + text.size();
    const auto [stop, fault] = std::from_chars(text.data() + text.starts_with('+'), end, value);
    if (fault != std::errc() || stop != end || !std::isfinite(static_cast<double>(value))) {
      throw CLI::ValidationError(
          names, fmt::format("\"{}\" is not a {}number", text, std::is_integral_v<T> ? "whole " : ""));
    }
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
  option_->type_name(listed)->check([choices, listed](const std::string& text) {
    return std::ranges::count(choices, text) > 0 ? "" : fmt::format("\"{}\" is none of {}", text, listed);
  });
  return *this;
}

Option& Option::within(double least, double most) {
  option_->check([least, most, names = option_->get_name()](const std::string& text) {
    double value = 0;
    parseValue(names, text, value);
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

std::vector<CommandEntry>& registeredCommands() {
  static std::vector<CommandEntry> commands;
  return commands;
}

int runCommandLine(int argc, char** argv) {
  CLI::App app("Bakes a level's acoustics into one small file, and asks it where sound comes from.",
               "earshot");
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
  } catch (const CLI::ParseError& fault) {
    return app.exit(fault) == 0 ? 0 : kUsageStatus;
  }
  for (CommandEntry& entry : commands) {
    if (app.got_subcommand(entry.name)) return entry.command->run();
  }
  fmt::print(stderr, "{}", app.help());
  return kUsageStatus;
}

}  // namespace earshot
