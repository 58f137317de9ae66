#include "baker/base/support/helper_program.h"

#include <cerrno>
#include <csignal>
#include <cstring>

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

class HelperSocket {
 public:
  explicit HelperSocket(int descriptor) : descriptor_(descriptor) {}
  HelperSocket(const HelperSocket&) = delete;
  HelperSocket& operator=(const HelperSocket&) = delete;
  ~HelperSocket() { close(descriptor_); }
  int get() const { return descriptor_; }

 private:
  int descriptor_;
};

/// Beside this program in a build folder; under libexec once installed.
std::filesystem::path findHelper(const std::string& program) {
  const std::filesystem::path here = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  std::filesystem::path installed = (here / EARSHOT_HELPER_FOLDER / program).lexically_normal();
  if (std::filesystem::exists(here / program)) return here / program;
  if (std::filesystem::exists(installed)) return installed;
  throw UserError(installed, "is missing. It is a part of Earshot, and must be installed or copied with it.");
}

/// A new program rather than a fork, whose child would inherit locks that other threads hold.
pid_t startHelper(std::vector<std::string> command, const HelperSocket& channel) {
  std::vector<char*> words(command.size() + 1);
  for (size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  // Huge pages spare a quarter of a large import's time. The user's own tunables come later, and win.
  std::string tunables = "GLIBC_TUNABLES=glibc.malloc.hugetlb=1";
  std::vector<char*> variables{tunables.data()};
  for (char** variable = environ; variables.back(); ++variable) variables.push_back(*variable);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, channel.get(), kHelperChannel);
  for (const int stream : {0, 1, 2})
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  pid_t child = 0;
  const int fault = posix_spawn(&child, words[0], &actions, nullptr, words.data(), variables.data());
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0) throw UserError(command[0], fmt::format("cannot be started: {}", std::strerror(fault)));
  return child;
}

bool receiveFully(int socket, std::span<uint8_t> rest) {
  while (!rest.empty()) {
    const ssize_t got = recv(socket, rest.data(), rest.size(), MSG_WAITALL);
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    if (got > 0) rest = rest.subspan(got);
  }
  return true;
}

std::string describeHelperEnd(const std::string& program, int status) {
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (signal == SIGXCPU || (signal == 0 && WEXITSTATUS(status) == kHelperOutOfMemory)) {
    return fmt::format(
        "takes far more {} to read than its size explains, so it is probably damaged. If it is sound, raise "
        "import_patience in the settings.",
        signal ? "time" : "memory");
  }
  if (signal == SIGINT || signal == SIGTERM || signal == SIGKILL) {
    return fmt::format("{} was stopped ({})", program, strsignal(signal));
  }
  if (signal != 0) {
    return fmt::format("is damaged, or of a kind that {} crashes on ({}). Export it again, or as glTF.",
                       program, strsignal(signal));
  }
  return fmt::format("{} ended with status {}. Is Earshot fully installed?", program, WEXITSTATUS(status));
}

}  // namespace

void sendMessage(int socket, ByteSpan bytes) {
  const uint64_t size = bytes.size();
  for (ByteSpan rest : {ByteSpan(reinterpret_cast<const uint8_t*>(&size), sizeof size), bytes}) {
    while (!rest.empty()) {
      const ssize_t sent = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
      if (sent < 0 && errno != EINTR) return;
      if (sent > 0) rest = rest.subspan(sent);
    }
  }
}

Bytes receiveMessage(int socket) {
  uint64_t size = 0;
  if (!receiveFully(socket, {reinterpret_cast<uint8_t*>(&size), sizeof size})) return {};
  Bytes bytes(size);
  if (!receiveFully(socket, bytes)) bytes.clear();
  return bytes;
}

Bytes runHelper(const std::string& program, const std::filesystem::path& file, double patience,
                ByteSpan request) {
  const std::vector<std::string> command{findHelper(program), EARSHOT_VERSION, file,
                                         std::to_string(patience)};
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    throw UserError(file, fmt::format("cannot start {}: {}", program, std::strerror(errno)));
  }
  const HelperSocket ours(ends[0]);
  const pid_t child = startHelper(command, HelperSocket(ends[1]));
  sendMessage(ours.get(), request);
  Bytes answer = receiveMessage(ours.get());
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (status == 0) return answer;
  const bool refused = WIFEXITED(status) && WEXITSTATUS(status) == kHelperRefused;
  throw refused ? UserError(std::string(answer.begin(), answer.end()))
                : UserError(file, describeHelperEnd(program, status));
}

}  // namespace earshot
