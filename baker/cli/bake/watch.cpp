// Files are polled: that works on network shares too, and with editors that save by renaming.
#include "baker/cli/bake/watch.h"

#include <cstdio>
#include <deque>
#include <map>
#include <set>
#include <thread>

#include "baker/base/support/process.h"
#include "baker/base/text/names.h"
#include "baker/cli/bake/failure_report.h"
#include "baker/cli/bake/run_bake.h"
#include "baker/cli/flag_names.h"

namespace earshot {
namespace {

constexpr std::chrono::milliseconds kPollInterval{100};
/// Bounds each poll, in case the level lies at the top of a huge folder.
constexpr size_t kMostSurroundingFiles = 5000;

using FileStamps = std::map<std::filesystem::path, FileStamp>;

std::chrono::nanoseconds timeNow() { return std::chrono::system_clock::now().time_since_epoch(); }

FileStamps restamped(FileStamps stamps) {
  for (auto& [file, stamp] : stamps) stamp = stampOf(file);
  return stamps;
}

/// A failed import does not say which files it wanted, so the folders of the named ones stand in for them.
class Surroundings {
 public:
  Surroundings() = default;
  Surroundings(const FileStamps& named, const BakeFlags& flags) {
    for (const auto& [file, stamp] : named) folders_.insert(std::filesystem::absolute(file).parent_path());
    for (const OutputFile& output : flags.outputs()) ownNames_.insert(output.path.filename());
  }

  /// Only buffers get a stamp. The rest count by being there, or a log of this bake would set off the next.
  FileStamps look() const {
    FileStamps found;
    std::deque<std::filesystem::path> folders(folders_.begin(), folders_.end());
    for (; !folders.empty(); folders.pop_front()) {
      std::error_code fault, unknown;
      for (std::filesystem::directory_iterator entry(folders.front(), fault), end; !fault && entry != end;
           entry.increment(fault)) {
        if (found.size() == kMostSurroundingFiles) return found;
        const std::filesystem::path& file = entry->path();
        if (file.filename().string().starts_with('.') || ownNames_.contains(file.filename())) continue;
        found[file] = lowerCase(file.extension().string()) == ".bin" ? stampOf(file) : FileStamp();
        if (entry->is_directory(unknown) && !entry->is_symlink(unknown)) folders.push_back(file);
      }
    }
    return found;
  }

 private:
  std::set<std::filesystem::path> folders_, ownNames_;
};

/// Returns once something has changed since the bake that began at `start`, and the writing has stopped.
FileStamps awaitSave(const FileStamps& seen, const Surroundings& surroundings,
                     std::chrono::nanoseconds start) {
  std::pair before(seen, surroundings.look());
  for (auto& [file, stamp] : before.second) {
    if (stamp.changed >= start && stamp.changed <= timeNow()) stamp = {};
  }
  for (auto last = before;;) {
    std::this_thread::sleep_for(kPollInterval);
    std::pair now(restamped(seen), surroundings.look());
    if (now != before && now == last) return now.first;
    last = std::move(now);
  }
}

BakeSettings settingsOrReport(const BakeFlags& flags) {
  try {
    return flags.settings();
  } catch (const UserError& fault) {
    Journal silent;
    reportFailure(flags, fault.what(), silent);
    throw;
  }
}

}  // namespace

void watchAndBake(const BakeFlags& flags) {
  FileStamps seen;
  for (;;) {
    const std::chrono::nanoseconds start = timeNow();
    Surroundings surroundings;
    // A file that was saved while it was being read for the first time counts as changed.
    const auto watch = [&](const std::vector<std::filesystem::path>& files) {
      for (const std::filesystem::path& file : files) {
        const FileStamp stamp = stampOf(file);
        seen.try_emplace(file, stamp.changed < start ? stamp : FileStamp());
      }
    };
    try {
      if (flags.settingsFile) watch({*flags.settingsFile});
      watch(namedInputs(flags, settingsOrReport(flags)));
      watch(runBake(flags, {}));
    } catch (const std::exception& fault) {
      if (seen.empty()) throw;
      std::fprintf(stderr, "error: %s\n", withFlagNames(fault.what()).c_str());
      surroundings = Surroundings(seen, flags);
    }
    if (seen.empty()) throw UsageError("--watch has no file to watch: give a mesh or --settings");
    std::fprintf(stderr, "Watching %zu file%s; Ctrl-C stops.%s\n", seen.size(), seen.size() == 1 ? "" : "s",
                 flags.cache ? "" : " With --cache DIR only what changed is baked again.");
    seen = awaitSave(seen, surroundings, start);
  }
}

}  // namespace earshot
