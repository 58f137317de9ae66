// Files are polled: that works on network shares too, and with editors that save by renaming.
#include "baker/cli/bake/watch.h"

#include <cstdio>
#include <map>
#include <thread>

#include <sys/stat.h>

#include "baker/cli/bake/run_bake.h"

namespace earshot {
namespace {

constexpr std::chrono::milliseconds kPollInterval{100};

/// All zero for a missing file.
struct FileStamp {
  std::chrono::nanoseconds changed{};
  int64_t size = 0;
  uint64_t inode = 0;

  bool operator==(const FileStamp&) const = default;
};

using FileStamps = std::map<std::filesystem::path, FileStamp>;

FileStamp stampOf(const std::filesystem::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return {};
  return {std::chrono::seconds(status.st_ctim.tv_sec) + std::chrono::nanoseconds(status.st_ctim.tv_nsec),
          status.st_size, status.st_ino};
}

FileStamps restamped(FileStamps stamps) {
  for (auto& [file, stamp] : stamps) stamp = stampOf(file);
  return stamps;
}

/// Returns once something differs from `seen` and the writing has stopped.
FileStamps awaitSave(const FileStamps& seen) {
  for (FileStamps last = seen;;) {
    std::this_thread::sleep_for(kPollInterval);
    FileStamps now = restamped(seen);
    if (now != seen && now == last) return now;
    last = std::move(now);
  }
}

}  // namespace

void watchAndBake(const BakeFlags& flags) {
  FileStamps seen;
  for (;;) {
    const std::chrono::nanoseconds start = std::chrono::system_clock::now().time_since_epoch();
    // A file that was saved while it was being read for the first time counts as changed.
    const auto watch = [&](const std::vector<std::filesystem::path>& files) {
      for (const std::filesystem::path& file : files) {
        const FileStamp stamp = stampOf(file);
        seen.try_emplace(file, stamp.changed < start ? stamp : FileStamp());
      }
    };
    try {
      if (flags.settingsFile) watch({*flags.settingsFile});
      watch(namedInputs(flags, flags.settings()));
      watch(runBake(flags, {}));
    } catch (const std::exception& fault) {
      if (seen.empty()) throw;
      std::fprintf(stderr, "error: %s\n", fault.what());
    }
    if (seen.empty()) throw UserError("--watch has no file to watch: give a mesh or --settings");
    std::fprintf(stderr, "Watching %zu file%s; Ctrl-C stops.%s\n", seen.size(), seen.size() == 1 ? "" : "s",
                 flags.cache ? "" : " With --cache DIR only what changed is baked again.");
    seen = awaitSave(seen);
  }
}

}  // namespace earshot
