#pragma once

#include "earshot/directivity.h"

namespace earshot {

class TomlValue;

/// A preset's name, or a table with `preset`, `inner_angle`, `outer_angle`, `outer_gain` and `pattern`.
EarshotDirectivity readScenarioDirectivity(const TomlValue& value);

}  // namespace earshot
