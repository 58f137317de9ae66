#pragma once

#include "baker/input/settings/settings.h"

namespace earshot {

/// Takes the settings that the scenes of settings.meshes carry in their extras, but for the keys that the
/// settings file has; `given` is that file, or null. The first mesh that has a key decides. Throws UserError.
void takeSceneDefaults(BakeSettings& settings, const TomlValue* given);

}  // namespace earshot
