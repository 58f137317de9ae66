#pragma once

#include <string>
#include <vector>

namespace earshot {

struct ProgramResult {
  int status = 0;  ///< 128 + the signal, if one ended it.
  std::string output;
};

/// Runs a program from the PATH, with no shell, and waits. Its errors go where ours do. It gets our
/// environment, less `hiddenVariables`. Throws UserError if it cannot start.
ProgramResult runProgram(std::vector<std::string> command, const std::string& input,
                         const std::vector<std::string>& hiddenVariables = {});

}  // namespace earshot
