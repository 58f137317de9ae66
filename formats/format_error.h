#pragma once

#include <array>
#include <cstdio>
#include <exception>

namespace earshot {

/// An exception whose printf-style message takes no memory from any allocator.
class FixedMessageError : public std::exception {
 public:
  const char* what() const noexcept override { return message_.data(); }

 protected:
  template <class... Values>
  explicit FixedMessageError(const char* format, Values... values) {
    if constexpr (sizeof...(values) == 0) {
      std::snprintf(message_.data(), message_.size(), "%s", format);
    } else {
      std::snprintf(message_.data(), message_.size(), format, values...);
    }
  }

 private:
  std::array<char, 256> message_{};
};

/// The bytes are damaged, or are not what they claim to be.
class FormatError : public FixedMessageError {
 public:
  template <class... Values>
  explicit FormatError(const char* format, Values... values) : FixedMessageError(format, values...) {}
};

/// The bytes are sound, but need a newer reader.
class NewerFormatError : public FormatError {
 public:
  using FormatError::FormatError;
};

}  // namespace earshot
