#include "baker/base/support/process.h"

#include <algorithm>
#include <fstream>

#include <sys/resource.h>
#include <sys/stat.h>

namespace earshot {

std::vector<std::string> startProcess(int argc, char** argv) { return {argv, argv + argc}; }

int64_t peakMemory() {
  // getrusage() would count the program that started us.
  std::ifstream status("/proc/self/status");
  int64_t kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kibibytes;
  }
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  return 1024 * std::max<int64_t>(kibibytes, children.ru_maxrss);
}

FileStamp stampOf(const std::filesystem::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return {};
  return {std::chrono::seconds(status.st_ctim.tv_sec) + std::chrono::nanoseconds(status.st_ctim.tv_nsec),
          status.st_size, status.st_ino};
}

}  // namespace earshot
