// Keeps a slip on any command line from destroying a file that the command did not make.
#pragma once

#include <filesystem>
#include <vector>

namespace earshot {

enum class OutputKind { kBake, kGrids, kPicture, kSound, kUpdate, kDepfile, kReport };

struct OutputFile {
  std::filesystem::path path;
  OutputKind kind;
};

/// Throws UserError if an output is an input or another output, would replace a file of another kind, or
/// cannot be written. A picture's name must end in .png.
void requireSafeOutputs(const std::vector<OutputFile>& outputs, std::vector<std::filesystem::path> inputs);

/// Whether writing to `file` would lose anything. It would not with an empty file, a device or a pipe.
bool holdsContent(const std::filesystem::path& file);

/// Whether the file is there, and starts as the outputs of its kind do.
bool isEarlierOutput(const OutputFile& output);

}  // namespace earshot
