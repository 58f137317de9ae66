#include <cerrno>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>

#include "baker/base/files/interrupts.h"
#include "baker/base/support/process.h"
#include "baker/cli/command.h"
#include "baker/cli/flag_names.h"

int main(int argc, char** argv) {
  earshot::endCleanlyOnInterrupt("\ninterrupted: any earlier output is whole\n");
  try {
    std::vector<std::string> arguments = earshot::startProcess(argc, argv);
    std::vector<char*> pointers;
    pointers.reserve(arguments.size());
    for (std::string& argument : arguments) pointers.push_back(argument.data());
    const int status = earshot::runCommandLine(static_cast<int>(pointers.size()), pointers.data());
    if (std::fflush(stdout) == 0 && !std::ferror(stdout)) return status;
    std::fprintf(stderr, "error: cannot write to standard output: %s\n", std::strerror(errno));
  } catch (const std::bad_alloc&) {
    std::fputs("error: out of memory\n", stderr);
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "error: %s\n", earshot::withFlagNames(fault.what()).c_str());
  }
  return 1;
}
