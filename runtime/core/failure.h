#pragma once

#include <bit>

#include "earshot/base.h"
#include "formats/format_error.h"

namespace earshot {

/// A failure with its C result. Queries and audio never throw: throwing allocates.
class Failure : public FixedMessageError {
 public:
  template <class... Values>
  Failure(EarshotResult result, const char* format, Values... values)
      : FixedMessageError(format, values...), result_(result) {}

  EarshotResult result() const { return result_; }

 private:
  EarshotResult result_;
};

/// False for NaN too.
constexpr bool isWithin(double value, double least, double most) { return value >= least && value <= most; }

/// For an enum that counts from 0. C may put any integer in one, so its bytes are read as that.
template <class Enum>
bool isKnown(const Enum& value, Enum last) {
  return std::bit_cast<unsigned>(value) <= static_cast<unsigned>(last);
}

inline void requireArgument(bool holds, const char* fault) {
  if (!holds) throw Failure(EARSHOT_INVALID_ARGUMENT, fault);
}

}  // namespace earshot
