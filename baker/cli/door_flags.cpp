#include "baker/cli/door_flags.h"

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"
#include "baker/base/text/number.h"

namespace earshot {
namespace {

std::pair<std::string, float> splitOpenFlag(const std::string& flag) {
  const size_t equals = flag.rfind('=');
  if (equals == std::string::npos) return {flag, 1};
  const std::optional<double> share = parseNumber(flag.substr(equals + 1));
  if (!share) return {flag, 1};
  if (*share < 0 || *share > 1)
    throw UsageError(fmt::format("--open {}: the share must be from 0 to 1", flag));
  return {flag.substr(0, equals), static_cast<float>(*share)};
}

}  // namespace

void DoorFlags::declare(Options& options) {
  options.add("--open", opened_, "Open the doors that match, wholly or by a share from 0 to 1; repeatable")
      .shownAs("GLOB[=SHARE]");
}

api::World DoorFlags::makeWorld(const api::Scene& scene, const std::filesystem::path& file) const {
  api::World world(scene);
  std::vector<std::string> names(scene.info().mover_count);
  for (uint32_t id = 0; id < names.size(); ++id) names[id] = world.info(id).name;

  for (const std::string& flag : opened_) {
    const auto [pattern, share] = splitOpenFlag(flag);
    bool matched = false;
    for (uint32_t id = 0; id < names.size(); ++id) {
      if (!matchesGlob(pattern, names[id])) continue;
      world.setOpenness(id, share);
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
