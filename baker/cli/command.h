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

 private:
  CLI::App& app_;
};

class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Options& options) = 0;
  /// Returns the exit status. A thrown UserError is printed and gives status 1.
  virtual int run() = 0;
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
