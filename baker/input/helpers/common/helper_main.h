// The helper's side of baker/base/support/helper_program.h.
#pragma once

#include <filesystem>
#include <stdexcept>

#include "formats/memory.h"

namespace earshot {

/// Holds this process to the processor time and the memory that its input explains.
class WorkAllowance {
 public:
  explicit WorkAllowance(double patience);

  /// Grants more for `bytes` of input; `effort` multiplies the time.
  void grantFor(uint64_t bytes, double effort = 1);

 private:
  double patience_;
  double seconds_ = 10, memory_ = 2.0 * (1 << 30);
};

/// Each helper defines this. The message of what it throws is shown after the file's name.
Bytes serveRequest(const std::filesystem::path& file, ByteSpan request, WorkAllowance& allowance);

}  // namespace earshot
