#include "baker/base/support/load_scene.h"

#include "baker/base/support/read_file.h"
#include "baker/base/support/user_error.h"

namespace earshot {

api::Scene loadScene(const std::filesystem::path& file) { return loadScene(file, readFile(file)); }

api::Scene loadScene(const std::filesystem::path& file, ByteSpan bytes) {
  try {
    return api::Scene(bytes);
  } catch (const api::Error& fault) {
    throw UserError(file, fault.what());
  }
}

}  // namespace earshot
