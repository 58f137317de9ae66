#include "baker/tools/farm/run_program.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

std::vector<char*> environmentWithout(const std::vector<std::string>& names) {
  std::vector<char*> kept;
  for (char** entry = environ; *entry; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (std::ranges::count(names, name) == 0) kept.push_back(*entry);
  }
  kept.push_back(nullptr);
  return kept;
}

}  // namespace

ProgramResult runProgram(std::vector<std::string> command, const std::string& input,
                         const std::vector<std::string>& hiddenVariables) {
  const auto cannotRun = [&](int fault) {
    return UserError(command[0], fault == ENOENT ? "is not on the PATH"
                                                 : std::string("cannot be run: ") + std::strerror(fault));
  };
  // Files rather than pipes, so neither side can block the other.
  const std::unique_ptr<FILE, int (*)(FILE*)> in(std::tmpfile(), std::fclose),
      out(std::tmpfile(), std::fclose);
  if (!in || !out || std::fputs(input.c_str(), in.get()) < 0 || std::fflush(in.get()) != 0)
    throw cannotRun(errno);
  std::rewind(in.get());

  std::vector<char*> words(command.size() + 1);
  for (size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(in.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(out.get()), STDOUT_FILENO);
  pid_t child = 0;
  const int fault = posix_spawnp(&child, words[0], &actions, nullptr, words.data(),
                                 environmentWithout(hiddenVariables).data());
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0) throw cannotRun(fault);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  ProgramResult result{WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status)};
  std::rewind(out.get());
  for (int letter = 0; (letter = std::fgetc(out.get())) != EOF;) result.output += static_cast<char>(letter);
  return result;
}

}  // namespace earshot
