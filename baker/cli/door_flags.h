#pragma once

#include "baker/cli/command.h"
#include "earshot/world.hpp"

namespace earshot {

/// --open, for the commands that ask a baked level about sound.
class DoorFlags {
 public:
  void declare(Options& options);

  /// The scene with those doors open. Throws UserError on a pattern that matches none.
  api::World makeWorld(const api::Scene& scene, const std::filesystem::path& file) const;

 private:
  std::vector<std::string> opened_;
};

}  // namespace earshot
