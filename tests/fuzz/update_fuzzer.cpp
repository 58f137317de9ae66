// The input is a file and then an update for it, whose checksum and fingerprints are bypassed.
#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <vector>

#include "earshot/update.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const size_t split =
      std::min(std::string_view(reinterpret_cast<const char*>(data), size).rfind("EARPATCH"), size);
  const std::vector<uint8_t> base(data, data + split), update(data + split, data + size);
  EarshotUpdateInfo info{.struct_size = sizeof info};
  if (earshot_update_info(update.data(), update.size(), &info, nullptr) != EARSHOT_OK) return 0;
  std::vector<uint8_t> result(std::min<uint64_t>(info.result_size, 4 * size));
  const EarshotResult applied = earshot_update_apply(base.data(), base.size(), update.data(), update.size(),
                                                     result.data(), result.size(), nullptr, nullptr);
  // A refused update must change nothing.
  if (applied != EARSHOT_OK && std::ranges::count(result, 0) != std::ssize(result)) std::abort();
  return 0;
}
