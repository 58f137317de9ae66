#pragma once

#include "baker/input/settings/audio_settings.h"

namespace earshot {

/// The names of the models that follow from geometry, in the order of CurveModel.
const std::vector<std::string>& derivedModelNames();

/// Reads a source's geometry and acoustics, but not its name, from a table in a settings file or a scenario.
SourceSettings readSourceSettings(const TomlValue& table);

}  // namespace earshot
