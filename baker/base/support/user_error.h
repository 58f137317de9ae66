#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

namespace earshot {

/// A fault that the user can mend. The message names the file and the cause, and where it can, the cure.
class UserError : public std::runtime_error {
 public:
  explicit UserError(const std::string& message) : std::runtime_error(message) {}
  UserError(const std::filesystem::path& file, const std::string& cause)
      : std::runtime_error(file.string() + ": " + cause) {}
};

/// A fault in the command line itself, whatever the files hold.
class UsageError : public UserError {
 public:
  using UserError::UserError;
};

}  // namespace earshot
