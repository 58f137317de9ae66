// What every C entry point does at the border between C and C++.
#pragma once

#include <algorithm>
#include <cstring>

#include "earshot/base.h"
#include "formats/vec.h"
#include "runtime/core/compiler.h"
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

/// The same for a call that makes an object. A game does that seldom, so it is compiled for size.
/// It does not call `guarded`, as GCC then makes the shared library larger.
template <class Body>
EARSHOT_SELDOM_RUN EarshotResult guardedCreation(EarshotError* error, Body&& body) noexcept {
  try {
    body();
    return EARSHOT_OK;
  } catch (...) {
    return failWithCurrentException(error);
  }
}

/// Whether it is there, and its struct_size has been set.
template <class Struct>
bool isSized(const Struct* given) {
  return given && given->struct_size > sizeof given->struct_size;
}

constexpr const char* kUnsized = "a struct is NULL, or its struct_size is not set";

/// The caller's config laid over the defaults, so that a program built for a shorter struct keeps working.
/// Throws Failure if there is one that is not sized.
template <class Config>
Config withDefaults(const Config* given, Config defaults) {
  if (!given) return defaults;
  requireArgument(isSized(given), kUnsized);
  std::memcpy(&defaults, given, std::min<size_t>(given->struct_size, sizeof(Config)));
  defaults.struct_size = sizeof(Config);
  return defaults;
}

/// Copies as much of `value` as the caller's struct has room for.
template <class Output>
void deliver(Output value, Output* out) noexcept {
  value.struct_size = out->struct_size;
  std::memcpy(out, &value, std::min<size_t>(out->struct_size, sizeof(Output)));
}

template <class Config>
void deliverDefaults(const Config& defaults, Config* into, size_t size) noexcept {
  if (!into || size < sizeof into->struct_size) return;
  std::memset(into, 0, size);
  into->struct_size = static_cast<uint32_t>(size);
  deliver(defaults, into);
}

inline Vec3 fromC(EarshotVec3 v) { return {v.x, v.y, v.z}; }
inline EarshotVec3 toC(Vec3 v) { return {v.x, v.y, v.z}; }

}  // namespace earshot
