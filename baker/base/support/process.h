// What the command asks of the system. baker/tools/windows has these for Windows.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace earshot {

/// Call it first. Readies the console, and returns the arguments; on Windows, in UTF-8.
std::vector<std::string> startProcess(int argc, char** argv);

/// Bytes, of this process or its importer, whichever took more.
int64_t peakMemory();

/// Differs once a file has been saved again. All zero for a missing file.
struct FileStamp {
  std::chrono::nanoseconds changed{};  ///< Since 1970.
  int64_t size = 0;
  uint64_t inode = 0;

  bool operator==(const FileStamp&) const = default;
};

FileStamp stampOf(const std::filesystem::path& file);

}  // namespace earshot
