#include "baker/api/bake_boundary.h"

#include "baker/base/compute_device.h"

namespace earshot {
namespace {

EarshotResult failWithText(EarshotError* error, std::string* message, EarshotResult result,
                           const char* text) noexcept {
  try {
    if (message) *message = text;
  } catch (const std::bad_alloc&) {
    message->clear();
  }
  return fail(error, result, text);
}

}  // namespace

EarshotResult failWithBakeException(EarshotError* error, std::string* message) noexcept {
  try {
    throw;
  } catch (const DeviceError& fault) {
    return failWithText(error, message, EARSHOT_NOT_FOUND, fault.what());
  } catch (const UserError& fault) {
    return failWithText(error, message, EARSHOT_INVALID_ARGUMENT, fault.what());
  } catch (const std::filesystem::filesystem_error&) {
    return failWithText(error, message, EARSHOT_INVALID_ARGUMENT, "a file's name is not UTF-8");
  } catch (...) {
    EarshotError common{};
    failWithCurrentException(&common);
    return failWithText(error, message, common.result, common.message);
  }
}

}  // namespace earshot
