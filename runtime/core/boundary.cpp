#include "runtime/core/boundary.h"

namespace earshot {

EarshotResult fail(EarshotError* error, EarshotResult result, const char* message) noexcept {
  if (error) {
    error->result = result;
    size_t length = std::min(std::strlen(message), sizeof error->message - 1);
    // A message is cut between two characters of UTF-8, so that other languages can read it.
    while (length > 0 && (message[length] & 0xC0) == 0x80) --length;
    std::memcpy(error->message, message, length);
    error->message[length] = '\0';
  }
  return result;
}

EarshotResult failWithCurrentException(EarshotError* error) noexcept {
  try {
    throw;
  } catch (const Failure& failure) {
    return fail(error, failure.result(), failure.what());
  } catch (const NewerFormatError& newer) {
    return fail(error, EARSHOT_NEWER_FORMAT, newer.what());
  } catch (const FormatError& damage) {
    return fail(error, EARSHOT_DAMAGED_DATA, damage.what());
  } catch (...) {
    // What else the standard library throws here is bad_alloc or length_error.
    return fail(error, EARSHOT_OUT_OF_MEMORY, earshot_result_text(EARSHOT_OUT_OF_MEMORY));
  }
}

}  // namespace earshot

const char* earshot_version() { return EARSHOT_VERSION; }

const char* earshot_result_text(EarshotResult result) {
  switch (result) {
    case EARSHOT_OK:
      return "ok";
    case EARSHOT_INVALID_ARGUMENT:
      return "invalid argument";
    case EARSHOT_OUT_OF_MEMORY:
      return "out of memory";
    case EARSHOT_DAMAGED_DATA:
      return "damaged data";
    case EARSHOT_NEWER_FORMAT:
      return "newer format";
    case EARSHOT_NOT_FOUND:
      return "not found";
    case EARSHOT_FULL:
      return "capacity used up";
    case EARSHOT_READ_FAILED:
      return "read failed";
    case EARSHOT_CANCELLED:
      return "cancelled";
  }
  return "unknown result";
}
