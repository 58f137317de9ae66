#pragma once

#include <span>
#include <vector>

#include "earshot/base.hpp"
#include "earshot/update.h"

namespace earshot::api {

inline EarshotUpdateInfo updateInfo(std::span<const uint8_t> update) {
  EarshotUpdateInfo filled{};
  filled.struct_size = sizeof filled;
  call(earshot_update_info, update.data(), update.size(), &filled);
  return filled;
}

/// The changed file.
inline std::vector<uint8_t> applyUpdate(std::span<const uint8_t> base, std::span<const uint8_t> update) {
  const EarshotUpdateInfo info = updateInfo(update);
  // An update for another file is refused below, and must not claim memory first.
  std::vector<uint8_t> result(info.base_size == base.size() ? static_cast<size_t>(info.result_size) : 0);
  call(earshot_update_apply, base.data(), base.size(), update.data(), update.size(), result.data(),
       result.size(), nullptr);
  return result;
}

}  // namespace earshot::api
