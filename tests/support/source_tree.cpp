#include "tests/support/source_tree.h"

namespace earshot {

std::filesystem::path sourcePath(const std::filesystem::path& relative) {
  return EARSHOT_SOURCE_DIR / relative;
}

}  // namespace earshot
