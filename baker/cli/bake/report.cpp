#include "baker/cli/bake/report.h"

#include <fstream>

#include <nlohmann/json.hpp>
#include <sys/resource.h>

namespace earshot {
namespace {

using ReportJson = nlohmann::ordered_json;

/// Of this process or its importer, whichever took more. getrusage() would count the program that started us.
int64_t peakMemory() {
  std::ifstream status("/proc/self/status");
  int64_t kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kibibytes;
  }
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  return 1024 * std::max<int64_t>(kibibytes, children.ru_maxrss);
}

std::string finishReport(ReportJson report, const Journal& journal) {
  report["warnings"] = journal.warnings();
  report["stages"] = ReportJson::object();
  for (const StageTime& time : journal.times()) report["stages"][time.stage] = time.seconds;
  report["peak_memory_bytes"] = peakMemory();
  report["version"] = EARSHOT_VERSION;
  // A file's name need not be UTF-8.
  return report.dump(2, ' ', false, ReportJson::error_handler_t::replace) + "\n";
}

}  // namespace

std::string bakeReport(const BakeAccount& account) {
  const BakeFigures& figures = account.baked.figures;
  ReportJson report{{"status", "ok"}};
  if (const std::optional<Shard>& shard = account.options.shard) {
    report["shard"] = {{"index", shard->index}, {"count", shard->count}};
  } else {
    report["output"] = account.output.string();
    report["bytes"] = account.baked.file.size();
    report["audio_bytes"] = figures.audioBytes;
  }
  report["inputs"] = std::vector<std::string>(account.baked.inputs.begin(), account.baked.inputs.end());
  report["level"] = {{"size_m", {figures.size.x, figures.size.y, figures.size.z}},
                     {"triangles", figures.triangles},
                     {"storeys", account.baked.info.storeys.size()},
                     {"solid_voxels", figures.solidVoxels},
                     {"local_voxels", figures.localVoxels}};
  report["columns"] = {{"total", figures.columns},
                       {"voxelized", figures.done.voxelized},
                       {"classified", figures.done.classified},
                       {"linked", figures.done.linked},
                       {"projected", figures.done.projected}};
  report["damaged_cache_entries"] = figures.damagedEntries;
  report["device"] = account.device.empty() ? ReportJson() : ReportJson(account.device);
  report["seconds"] = account.seconds;
  return finishReport(std::move(report), account.journal);
}

std::string failedBakeReport(const std::string& error, const Journal& journal) {
  return finishReport({{"status", "failed"}, {"error", error}}, journal);
}

}  // namespace earshot
