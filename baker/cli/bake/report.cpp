#include "baker/cli/bake/report.h"

#include <nlohmann/json.hpp>

#include "baker/base/support/process.h"

namespace earshot {
namespace {

using ReportJson = nlohmann::ordered_json;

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
  report["inputs"] = ReportJson::array();
  for (const std::filesystem::path& input : account.baked.inputs) report["inputs"].push_back(input.string());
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
