#include "baker/input/helpers/common/helper_main.h"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdio>

#include <malloc.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "baker/base/support/helper_program.h"
#include "baker/base/support/user_error.h"
#include "baker/base/text/number.h"

namespace earshot {
namespace {

template <class Resource>
void limitResource(Resource resource, double most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = std::min(static_cast<rlim_t>(std::ceil(most)), limit.rlim_max);
  setrlimit(resource, &limit);
}

/// Leaves without the destructors, which take long over a large scene.
[[noreturn]] void answerAndLeave(ByteSpan answer, int status) {
  sendMessage(kHelperChannel, answer);
  _exit(status);
}

[[noreturn]] void refuseAndLeave(const UserError& refusal) {
  const std::string_view text = refusal.what();
  answerAndLeave({reinterpret_cast<const uint8_t*>(text.data()), text.size()}, kHelperRefused);
}

void confineHelper() {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  limitResource(RLIMIT_CORE, 0);
  // The baker's own signal mask is inherited.
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  std::signal(SIGXCPU, SIG_DFL);
  std::signal(SIGXFSZ, SIG_IGN);
  std::set_new_handler([] { _exit(kHelperOutOfMemory); });
}

}  // namespace

WorkAllowance::WorkAllowance(double patience) : patience_(patience) { grantFor(0); }

void WorkAllowance::grantFor(uint64_t bytes, double effort) {
  seconds_ += effort * static_cast<double>(bytes) / 1e6;
  memory_ += 100 * static_cast<double>(bytes);
  limitResource(RLIMIT_CPU, patience_ * seconds_);
#ifndef __SANITIZE_ADDRESS__
  limitResource(RLIMIT_DATA, patience_ * memory_);
#endif
}

}  // namespace earshot

int main(int argc, char** argv) {
  using namespace earshot;
  if (argc != 4) {
    std::fputs("This program is a part of Earshot, which runs it. Try: earshot --help\n", stderr);
    return 2;
  }
  confineHelper();
  // Freed memory is used again: fresh pages would cost more than all the parsing.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  try {
    if (std::string_view(argv[1]) != EARSHOT_VERSION)
      throw UserError(argv[0], "is of another Earshot version");
    const Bytes request = receiveMessage(kHelperChannel);
    WorkAllowance allowance(parseNumber(argv[3]).value_or(1));
    answerAndLeave(serveRequest(argv[2], request, allowance), 0);
  } catch (const UserError& refusal) {
    refuseAndLeave(refusal);
  } catch (const std::exception& fault) {
    refuseAndLeave(UserError(argv[2], fault.what()));
  }
}
