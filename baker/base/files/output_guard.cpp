#include "baker/base/files/output_guard.h"

#include <array>
#include <fstream>

#include <fmt/core.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"

namespace earshot {
namespace {

struct OutputTraits {
  std::string_view name, extension, signature;
};

/// In the order of OutputKind.
constexpr std::array<OutputTraits, 7> kOutputTraits{{{"a baked file", ".earshot", "EARSHOT\x1A"},
                                                     {"an OpenVDB file", ".vdb", " BDV"},
                                                     {"a picture", ".png", "\x89PNG"},
                                                     {"a WAV file", ".wav", "RIFF"},
                                                     {"an update", ".earpatch", "EARPATCH"},
                                                     {"a depfile", ".d", ""},
                                                     {"a report", ".json", "{\n  \"status\": \""}}};

const OutputTraits& traitsOf(OutputKind kind) { return kOutputTraits[static_cast<size_t>(kind)]; }

std::filesystem::path resolvedPath(const std::filesystem::path& file) {
  std::error_code unknown;
  const std::filesystem::path resolved =
      std::filesystem::weakly_canonical(std::filesystem::absolute(file, unknown), unknown);
  return unknown ? file : resolved;
}

bool isTheSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code unknown;
  if (std::filesystem::is_other(a, unknown)) return false;
  return std::filesystem::equivalent(a, b, unknown) || resolvedPath(a) == resolvedPath(b);
}

bool hasExtensionOf(OutputKind kind, const std::filesystem::path& file) {
  return lowerCase(file.extension().string()) == traitsOf(kind).extension;
}

void requireOwnKind(const OutputFile& output) {
  const auto& [file, kind] = output;
  if (kind == OutputKind::kPicture && !hasExtensionOf(kind, file) && !isWrittenInPlace(file))
    throw UsageError(file, "a picture is written as PNG, so its name must end in .png");
  if (!holdsContent(file) || hasExtensionOf(kind, resolvedPath(file)) || isEarlierOutput(output)) return;
  throw UserError(file,
                  fmt::format("is not {}, and would be overwritten. Choose another name, or remove it first.",
                              traitsOf(kind).name));
}

}  // namespace

void requireSafeOutputs(const std::vector<OutputFile>& outputs, std::vector<std::filesystem::path> inputs) {
  for (const OutputFile& output : outputs) {
    for (const std::filesystem::path& other : inputs) {
      if (output.path.empty() || !isTheSameFile(output.path, other)) continue;
      throw UserError(output.path, "is also an input or another output, and would be overwritten");
    }
    requireOwnKind(output);
    inputs.push_back(output.path);
  }
  for (const OutputFile& output : outputs) requireWritable(output.path);
}

bool holdsContent(const std::filesystem::path& file) {
  std::error_code absent;
  return !isWrittenInPlace(file) && std::filesystem::file_size(file, absent) > 0 && !absent;
}

bool isEarlierOutput(const OutputFile& output) {
  if (!holdsContent(output.path)) return false;
  std::string head(4096, '\0');
  head.resize(std::ifstream(output.path, std::ios::binary).read(head.data(), std::ssize(head)).gcount());
  if (output.kind != OutputKind::kDepfile) return head.starts_with(traitsOf(output.kind).signature);
  const std::string firstLine = head.substr(0, head.find('\n'));
  return firstLine.ends_with(": \\") || (firstLine.ends_with(':') && head == firstLine + '\n');
}

}  // namespace earshot
