#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "earshot/base.hpp"
#include "earshot/leaks.h"

namespace earshot::api {

struct Leaks {
  EarshotLeakReport report{};
  std::vector<EarshotGap> gaps;  ///< The largest first.
};

inline Leaks findLeaks(std::span<const uint8_t> file, const EarshotLeakConfig& config = earshot_leak_config(),
                       uint32_t mostGaps = 1024) {
  Leaks leaks{{}, std::vector<EarshotGap>(mostGaps)};
  leaks.report.struct_size = sizeof leaks.report;
  call(earshot_find_leaks, file.data(), file.size(), &config, leaks.gaps.data(), mostGaps, &leaks.report);
  leaks.gaps.resize(std::min(mostGaps, leaks.report.gap_count));
  return leaks;
}

}  // namespace earshot::api
