#pragma once

#include <functional>

#include "tests/baker_support/workspace.h"

namespace earshot {

/// An `earshot bake` that runs while the test goes on. It is killed with its owner.
class BackgroundBake {
 public:
  BackgroundBake(const Workspace& workspace, std::vector<std::string> arguments);
  ~BackgroundBake();

  /// Its standard error so far.
  std::string log() const { return logs_.read("err"); }
  /// Sends `signal` unless it is 0, and returns the status as Outcome has it.
  int finish(int signal = 0);

 private:
  Workspace logs_;
  int process_ = 0;
};

/// Polls, and gives up after a minute.
bool eventually(const std::function<bool()>& holds);

}  // namespace earshot
