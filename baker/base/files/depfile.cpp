#include "baker/base/files/depfile.h"

#include <algorithm>

#include <fmt/core.h>

#include "baker/base/files/depfile_names.h"
#include "baker/base/support/user_error.h"

namespace earshot {
namespace {

/// Make takes "target: a=b" for a variable, but not "target: other a=b". This other file is there wherever
/// Make or Ninja runs a command, and seldom changes.
constexpr const char* kHarmlessInput = "/bin/sh";

bool mayBeMake(DepfileReader reader) {
  return reader == DepfileReader::kMake || reader == DepfileReader::kUnknown;
}

bool mayBeNinja(DepfileReader reader) {
  return reader == DepfileReader::kNinja || reader == DepfileReader::kUnknown;
}

/// Make's escapes of '=' and '%' in a target would stop a Ninja that reads the plain name well.
bool dividesTheReaders(const std::string& target) {
  return target.find_first_of("=%") != std::string::npos && !partBeyondNinja(target);
}

std::string spelled(const std::string& name, RuleSide side, DepfileReader reader) {
  const bool staysPlain =
      reader == DepfileReader::kUnknown && side == RuleSide::kTarget && dividesTheReaders(name);
  return mayBeMake(reader) && !staysPlain ? escapedForMake(name, side) : plainlyEscaped(name);
}

std::optional<std::string> faultOf(const std::string& name, RuleSide side, DepfileReader reader) {
  if (const auto part = partBeyondMake(name); part && mayBeMake(reader)) {
    return fmt::format("Make cannot read the {} of this name in a depfile, and may miss a change. Rename it.",
                       *part);
  }
  if (const auto part = partBeyondNinja(name); part && mayBeNinja(reader)) {
    return fmt::format(
        "Ninja cannot read the {} of this name in a depfile, and bakes in every build. Rename it{}.", *part,
        reader == DepfileReader::kUnknown ? ", or say --depfile-for make" : "");
  }
  if (const size_t at = name.find_first_of(";|");
      at != std::string::npos && reader == DepfileReader::kCMake) {
    return fmt::format(
        "CMake's Makefiles cannot hold the {} of this name, and the next build fails. Rename it.", name[at]);
  }
  if (reader == DepfileReader::kUnknown && escapedForMake(name, side) != plainlyEscaped(name)) {
    return "Make and Ninja need this name written differently in a depfile. Say which reads it, with "
           "--depfile-for.";
  }
  return std::nullopt;
}

}  // namespace

Depfile composeDepfile(const std::filesystem::path& target, std::vector<std::filesystem::path> inputs,
                       DepfileReader reader) {
  for (std::filesystem::path& input : inputs) input = std::filesystem::absolute(input);
  std::ranges::sort(inputs);
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());

  Depfile depfile;
  const auto write = [&](const std::filesystem::path& file, RuleSide side) {
    const std::string name = file.string();
    if (name.find_first_of("\r\n") != std::string::npos)
      throw UserError(file, "a depfile cannot hold a name with a line break");
    if (const auto fault = faultOf(name, side, reader)) depfile.warnings.push_back(name + ": " + *fault);
    depfile.text += spelled(name, side, reader);
  };

  write(target, RuleSide::kTarget);
  depfile.text += ':';
  if (mayBeMake(reader) && !inputs.empty() && inputs.front().string().find('=') != std::string::npos)
    depfile.text += fmt::format(" \\\n  {}", kHarmlessInput);
  for (const std::filesystem::path& input : inputs) {
    depfile.text += " \\\n  ";
    write(input, RuleSide::kInput);
  }
  depfile.text += '\n';
  for (const std::filesystem::path& input : inputs) {
    if (reader == DepfileReader::kUnknown && dividesTheReaders(input.string())) continue;
    depfile.text += spelled(input.string(), RuleSide::kTarget, reader) + ":\n";
  }
  return depfile;
}

}  // namespace earshot
