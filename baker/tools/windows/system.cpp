// All that includes windows.h, whose macros take ordinary words such as `near`.
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// These need windows.h first.
#include <cstdio>
#include <mutex>
#include <set>

#include <psapi.h>
#include <shellapi.h>

#include "baker/base/files/interrupts.h"
#include "baker/base/support/process.h"
#include "baker/tools/windows/drafts.h"

namespace earshot {
namespace {

/// Ctrl-C is handled on a thread of its own, and so may take a lock.
std::mutex unfinishedMutex;
std::set<std::string> unfinishedFiles;
const char* interruptFarewell = "";

BOOL WINAPI onInterrupt(DWORD /*event*/) {
  const std::lock_guard lock(unfinishedMutex);
  for (const std::string& file : unfinishedFiles) DeleteFileW(std::filesystem::path(file).c_str());
  std::fputs(interruptFarewell, stderr);
  return FALSE;
}

std::string utf8Of(const wchar_t* wide) {
  std::string text(WideCharToMultiByte(CP_UTF8, 0, wide, -1, nullptr, 0, nullptr, nullptr), '\0');
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, text.data(), static_cast<int>(text.size()), nullptr, nullptr);
  text.pop_back();
  return text;
}

void prepareConsole() {
  // Output is the same bytes as elsewhere, and no stray byte in it ends a line.
  for (FILE* stream : {stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  // The console outlives this program.
  static const UINT earlierPage = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8)) std::atexit([] { SetConsoleOutputCP(earlierPage); });
  const HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  if (DWORD mode = 0; GetConsoleMode(errors, &mode))
    SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

}  // namespace

std::vector<std::string> startProcess(int /*argc*/, char** /*argv*/) {
  prepareConsole();
  int count = 0;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int i = 0; i < count; ++i) arguments.push_back(utf8Of(wide[i]));
  LocalFree(wide);
  return arguments;
}

int64_t peakMemory() {
  PROCESS_MEMORY_COUNTERS counters{};
  GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
  return static_cast<int64_t>(counters.PeakWorkingSetSize);
}

FileStamp stampOf(const std::filesystem::path& file) {
  WIN32_FILE_ATTRIBUTE_DATA data{};
  if (!GetFileAttributesExW(file.c_str(), GetFileExInfoStandard, &data)) return {};
  const auto joined = [](DWORD high, DWORD low) { return static_cast<int64_t>(uint64_t{high} << 32 | low); };
  // Windows counts 100 ns from 1601.
  constexpr int64_t kTicksTo1970 = 116'444'736'000'000'000;
  const int64_t ticks = joined(data.ftLastWriteTime.dwHighDateTime, data.ftLastWriteTime.dwLowDateTime);
  return {std::chrono::nanoseconds(100 * (std::max(ticks, kTicksTo1970) - kTicksTo1970)),
          joined(data.nFileSizeHigh, data.nFileSizeLow)};
}

std::error_code replaceFile(const std::filesystem::path& draft, const std::filesystem::path& target) {
  if (MoveFileExW(draft.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING)) return {};
  return {static_cast<int>(GetLastError()), std::system_category()};
}

void endCleanlyOnInterrupt(const char* farewell) {
  interruptFarewell = farewell;
  SetConsoleCtrlHandler(onInterrupt, TRUE);
}

void removeOnInterrupt(const char* file) {
  const std::lock_guard lock(unfinishedMutex);
  unfinishedFiles.insert(file);
}

void keepOnInterrupt(const char* file) {
  const std::lock_guard lock(unfinishedMutex);
  unfinishedFiles.erase(file);
}

int createDraft(const std::filesystem::path& file) {
  // Shared for deleting, so that it can be renamed, or removed on Ctrl-C, while it is open.
  const HANDLE handle = CreateFileW(file.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_DELETE, nullptr,
                                    CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr);
  if (handle != INVALID_HANDLE_VALUE) return _open_osfhandle(reinterpret_cast<intptr_t>(handle), _O_BINARY);
  const DWORD fault = GetLastError();
  errno = fault == ERROR_PATH_NOT_FOUND ? ENOENT : fault == ERROR_DISK_FULL ? ENOSPC : EACCES;
  return -1;
}

}  // namespace earshot
