#pragma once

#include <string>

#include <nlohmann/json_fwd.hpp>

#include "earshot/catalog.hpp"

namespace earshot {

/// Adds the keys "layouts", "hrtf" and "sources" to an object.
void addAudioInfo(const api::Catalog& catalog, nlohmann::ordered_json& info);

/// The same for a person: lines of a label, padded to `labelWidth`, and a value.
std::string describeAudio(const api::Catalog& catalog, int labelWidth);

}  // namespace earshot
