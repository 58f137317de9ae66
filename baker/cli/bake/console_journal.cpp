#include "baker/cli/bake/console_journal.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <fmt/core.h>
#include <unistd.h>

#include "baker/cli/flag_names.h"

namespace earshot {
namespace {

constexpr double kSecondsBetweenLogLines = 5;

bool errorsGoToATerminal() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) && !(kind && std::string_view(kind) == "dumb");
}

/// A log that cannot be written is no reason to lose a bake.
void tellUser(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

ConsoleJournal::ConsoleJournal(bool quiet) : quiet_(quiet), terminal_(errorsGoToATerminal()) {}

void ConsoleJournal::progress(std::string_view task, size_t done, size_t total) {
  if (quiet_) return;
  if (terminal_) {
    constexpr size_t kWidth = 24;
    const std::string bar = total == 0 ? "..."
                                       : fmt::format(" [{:<{}}] {}%", std::string(kWidth * done / total, '#'),
                                                     kWidth, 100 * done / total);
    tellUser(fmt::format("\r\033[K{}{}", task, bar));
    lineDrawn_ = true;
    return;
  }
  const bool begins = std::ranges::count(tasksBegun_, task) == 0;
  if (!begins && (total == 0 || sinceLine_.seconds() < kSecondsBetweenLogLines)) return;
  if (begins) tasksBegun_.emplace_back(task);
  sinceLine_ = {};
  tellUser(begins ? fmt::format("{}\n", task) : fmt::format("{}: {}%\n", task, 100 * done / total));
}

void ConsoleJournal::note(const std::string& text) { show("note: " + text + "\n"); }

void ConsoleJournal::warn(const std::string& text) {
  Journal::warn(withFlagNames(text));
  clearLine();
  tellUser("warning: " + warnings().back() + "\n");
}

void ConsoleJournal::show(const std::string& text) {
  clearLine();
  if (!quiet_) tellUser(text);
}

void ConsoleJournal::clearLine() {
  if (std::exchange(lineDrawn_, false)) tellUser("\r\033[K");
}

}  // namespace earshot
