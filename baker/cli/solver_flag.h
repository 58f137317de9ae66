#pragma once

#include "baker/cli/command.h"
#include "earshot/solver.h"

namespace earshot {

/// --solver, for the commands that search for paths.
class SolverFlag {
 public:
  void declare(Options& options) {
    options.add("--solver", name_, "Default: volume, or map for a file of maps alone")
        .oneOf({"map", "volume"});
  }

  EarshotMethod method() const {
    if (name_.empty()) return EARSHOT_METHOD_AUTO;
    return name_ == "map" ? EARSHOT_METHOD_MAP : EARSHOT_METHOD_VOLUME;
  }

 private:
  std::string name_;
};

}  // namespace earshot
