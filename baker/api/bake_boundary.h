// The border between C and the bake, which has more kinds of fault than the runtime, and longer messages.
#pragma once

#include <string>

#include "runtime/core/boundary.h"

namespace earshot {

/// The result for the exception that is being handled. `message`, which may be null, gets all of its text.
EarshotResult failWithBakeException(EarshotError* error, std::string* message) noexcept;

/// Runs `body` so that no exception leaves it.
template <class Body>
EarshotResult guardedBake(EarshotError* error, std::string* message, Body&& body) noexcept {
  try {
    body();
    return EARSHOT_OK;
  } catch (...) {
    return failWithBakeException(error, message);
  }
}

}  // namespace earshot
