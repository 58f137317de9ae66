// How a subcommand declares itself. CLI11 stays behind this header: it is slow to compile.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace earshot {

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}

  Option& required();
  /// What the help shows in place of the value, such as "FILE".
  Option& shownAs(const std::string& placeholder);
  /// The choices are in lower case, and match in any.
  Option& oneOf(const std::vector<std::string>& choices);
  /// Both ends are allowed.
  Option& within(double least, double most);

 private:
  CLI::Option* option_;
};

/// Binds flags ("-o,--output") and positional arguments ("file") to variables.
class Options {
 public:
  explicit Options(CLI::App& app) : app_(app) {}

  /// T is std::string, std::filesystem::path, double or int; or a std::optional or std::vector of one.
  /// A vector of text or paths repeats its flag; a vector of numbers takes a list with commas.
  template <class T>
  Option add(const std::string& names, T& value, const std::string& help);
  Option flag(const std::string& names, bool& value, const std::string& help);
  /// Shown below the options.
  void example(const std::string& text);
  /// The last value that a flag was given, even on a command line that was refused.
  std::optional<std::string> given(const std::string& name) const;

 private:
  CLI::App& app_;
};

class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Options& options) = 0;
  /// Returns the exit status. A thrown UserError is printed and gives status 1; a UsageError gives 2.
  virtual int run() = 0;
  /// Called before the program ends with status 2, when the variables may not have been set.
  virtual void onRefusal(const Options& /*options*/, const std::string& /*error*/) {}
};

struct CommandEntry {
  std::string name, summary;
  std::unique_ptr<Command> command;
};

std::vector<CommandEntry>& registeredCommands();

/// A command's file holds one of these at namespace scope.
template <class T>
struct RegisterCommand {
  RegisterCommand(const char* name, const char* summary) {
    registeredCommands().push_back({name, summary, std::make_unique<T>()});
  }
};

/// Parses the command line and runs the command that it names.
int runCommandLine(int argc, char** argv);

}  // namespace earshot
