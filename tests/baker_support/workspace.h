#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace earshot {

struct Outcome {
  int status = 0;  ///< 128 + the signal, if one ended the program.
  std::string out, err;
};

/// The earshot command that was built beside this program.
std::filesystem::path earshotProgram();

/// A scratch folder that is removed with its owner.
class Workspace {
 public:
  Workspace();
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  std::filesystem::path path(const std::filesystem::path& name = {}) const { return root_ / name; }
  std::filesystem::path write(const std::filesystem::path& name, std::string_view content) const;
  std::string read(const std::filesystem::path& name) const;

  /// Runs a program in this folder, with no shell.
  Outcome run(const std::vector<std::string>& command) const;
  Outcome earshot(std::vector<std::string> arguments) const;

 private:
  std::filesystem::path root_;
};

}  // namespace earshot
