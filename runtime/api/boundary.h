// What every C entry point does at the border between C and C++.
#pragma once

#include <algorithm>
#include <cstring>

#include "earshot/base.h"
#include "formats/vec.h"
#include "runtime/core/failure.h"

namespace earshot {

/// Fills `error`, if there is one, and returns `result`.
EarshotResult fail(EarshotError* error, EarshotResult result, const char* message) noexcept;

/// The result for the exception that is being handled.
EarshotResult failWithCurrentException(EarshotError* error) noexcept;

/// Runs `body` so that no exception leaves it.
template <class Body>
EarshotResult guarded(EarshotError* error, Body&& body) noexcept {
  try {
    body();
    return EARSHOT_OK;
  } catch (...) {
    return failWithCurrentException(error);
  }
}

/// The caller's config laid over the defaults, so that a program built for a shorter struct keeps working.
template <class Config>
Config withDefaults(const Config* given, Config defaults) noexcept {
  if (given) std::memcpy(&defaults, given, std::min<size_t>(given->struct_size, sizeof(Config)));
  defaults.struct_size = sizeof(Config);
  return defaults;
}

/// Copies as much of `value` as the caller's struct has room for.
template <class Output>
void deliver(Output value, Output* out) noexcept {
  value.struct_size = out->struct_size;
  std::memcpy(out, &value, std::min<size_t>(out->struct_size, sizeof(Output)));
}

inline Vec3 fromC(EarshotVec3 v) { return {v.x, v.y, v.z}; }
inline EarshotVec3 toC(Vec3 v) { return {v.x, v.y, v.z}; }

}  // namespace earshot
