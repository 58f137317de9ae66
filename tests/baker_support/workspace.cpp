#include "tests/baker_support/workspace.h"

#include <cstdlib>
#include <fstream>
#include <stdexcept>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "baker/base/support/read_file.h"

namespace earshot {

std::filesystem::path earshotProgram() {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename("earshot");
}

Workspace::Workspace() {
  std::string name = std::filesystem::temp_directory_path() / "earshot-test-XXXXXX";
  if (!mkdtemp(name.data())) throw std::runtime_error("cannot make " + name);
  root_ = name;
}

Workspace::~Workspace() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::filesystem::path Workspace::write(const std::filesystem::path& name, std::string_view content) const {
  std::filesystem::create_directories(path(name).parent_path());
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

std::string Workspace::read(const std::filesystem::path& name) const {
  const Bytes bytes = readFile(path(name));
  return {bytes.begin(), bytes.end()};
}

Outcome Workspace::run(const std::vector<std::string>& command) const {
  std::vector<char*> words(command.size() + 1);
  for (size_t i = 0; i < command.size(); ++i) words[i] = const_cast<char*>(command[i].c_str());

  const Workspace captured;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, root_.c_str());
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, captured.path("out").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, 2, captured.path("err").c_str(), O_WRONLY | O_CREAT, 0600);
  pid_t child = 0;
  const int fault = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0) throw std::runtime_error("cannot start " + command[0]);

  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), captured.read("out"),
          captured.read("err")};
}

Outcome Workspace::earshot(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), earshotProgram());
  return run(arguments);
}

}  // namespace earshot
