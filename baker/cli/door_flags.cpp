#include "baker/cli/door_flags.h"

#include <fmt/core.h>

#include "baker/support/user_error.h"
#include "baker/text/names.h"
#include "baker/text/number.h"

namespace earshot {

void DoorFlags::declare(Options& options) {
  options.add("--open", opened_, "Open the doors that match, wholly or by a share from 0 to 1; repeatable")
      .shownAs("GLOB[=SHARE]");
}

api::World DoorFlags::makeWorld(const api::Scene& scene, const std::filesystem::path& file) const {
  api::World world(scene);
  std::vector<std::string> names(scene.info().mover_count);
  for (uint32_t id = 0; id < names.size(); ++id) names[id] = world.info(id).name;

  for (const std::string& flag : opened_) {
    const size_t equals = flag.rfind('=');
    const std::optional<double> share =
        equals == std::string::npos ? std::nullopt : parseNumber(flag.substr(equals + 1));
    if (share && (*share < 0 || *share > 1))
      throw UserError(fmt::format("--open {}: the share must be from 0 to 1", flag));
    const std::string pattern = share ? flag.substr(0, equals) : flag;
    bool matched = false;
    for (uint32_t id = 0; id < names.size(); ++id) {
      if (!matchesGlob(pattern, names[id])) continue;
      world.setOpenness(id, static_cast<float>(share.value_or(1)));
      matched = true;
    }
    if (!matched) {
      const std::string hint =
          names.empty() ? " It has none: name them in the settings file." : didYouMean(pattern, names);
      throw UserError(file, fmt::format("no door matches \"{}\".{}", pattern, hint));
    }
  }
  return world;
}

}  // namespace earshot
