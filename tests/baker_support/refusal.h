#pragma once

#include <string>

#include "baker/base/support/user_error.h"

namespace earshot {

/// The message of the UserError that `action` throws, or "accepted".
template <class Action>
std::string refusalOf(Action action) {
  try {
    action();
  } catch (const UserError& refusal) {
    return refusal.what();
  }
  return "accepted";
}

}  // namespace earshot
