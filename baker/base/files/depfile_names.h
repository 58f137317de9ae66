#pragma once

#include <optional>
#include <string>

namespace earshot {

enum class RuleSide { kTarget, kInput };

/// With the escapes that Make, Ninja and CMake share: those of a blank, '#', ':' and '$'.
std::string plainlyEscaped(const std::string& name);

/// The same, unless the name needs an escape that only Make knows.
std::string escapedForMake(const std::string& name, RuleSide side);

/// The part of a name that Make or Ninja misreads however it is written, if there is one.
std::optional<std::string> partBeyondMake(const std::string& name);
std::optional<std::string> partBeyondNinja(const std::string& name);

}  // namespace earshot
