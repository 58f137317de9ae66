#pragma once

#include "baker/tools/render/scenario.h"
#include "earshot/extent.hpp"

namespace earshot {

/// The baked extent that a source names, or the one that it describes; nothing for a point or a bed. Throws
/// UserError if the name was not baked.
std::optional<api::Extent> makeExtent(const api::Scene& scene, const ScenarioSource& source);

}  // namespace earshot
