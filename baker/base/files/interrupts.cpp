#include "baker/base/files/interrupts.h"

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>

#include <unistd.h>

namespace earshot {
namespace {

std::array<std::atomic<const char*>, 16> unfinishedFiles;
std::atomic<const char*> interruptFarewell;
std::atomic<pid_t> interruptOwner;

void replaceUnfinished(const char* from, const char* to) {
  for (std::atomic<const char*>& slot : unfinishedFiles) {
    if (const char* expected = from; slot.compare_exchange_strong(expected, to)) return;
  }
}

void onInterrupt(int signal) {
  // A forked child inherits the handler, but not the duty.
  if (getpid() == interruptOwner) {
    for (const std::atomic<const char*>& slot : unfinishedFiles) {
      if (const char* file = slot) unlink(file);
    }
    [[maybe_unused]] const ssize_t written =
        write(STDERR_FILENO, interruptFarewell, std::strlen(interruptFarewell));
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void endCleanlyOnInterrupt(const char* farewell) {
  interruptFarewell = farewell;
  interruptOwner = getpid();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Under nohup, an ignored signal stays ignored.
    if (std::signal(signal, onInterrupt) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGXFSZ, SIG_IGN);
}

void removeOnInterrupt(const char* file) { replaceUnfinished(nullptr, file); }

void keepOnInterrupt(const char* file) { replaceUnfinished(file, nullptr); }

}  // namespace earshot
