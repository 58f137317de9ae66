#pragma once

#include "baker/base/journal.h"

namespace earshot {

/// Shows a bake on standard error: one line that redraws itself on a terminal, plain lines anywhere else.
class ConsoleJournal final : public Journal {
 public:
  /// A quiet one shows warnings alone.
  explicit ConsoleJournal(bool quiet);
  ~ConsoleJournal() override { clearLine(); }

  void progress(std::string_view task, size_t done, size_t total) override;
  void note(const std::string& text) override;
  void warn(const std::string& text) override;
  /// Whole lines.
  void show(const std::string& text);

 private:
  void clearLine();

  bool quiet_, terminal_, lineDrawn_ = false;
  std::vector<std::string> tasksBegun_;
  Stopwatch sinceLine_;
};

}  // namespace earshot
