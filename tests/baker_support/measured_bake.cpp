#include "tests/baker_support/measured_bake.h"

#include <nlohmann/json.hpp>
#include <sys/resource.h>

#include "baker/base/support/read_file.h"

namespace earshot {
namespace {

double processorSecondsOfChildren() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
         (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

}  // namespace

MeasuredBake measureBake(const Workspace& workspace, std::vector<std::string> arguments,
                         const std::vector<std::string>& more) {
  const Workspace scratch;
  arguments.insert(arguments.begin(), {"bake", "--report", scratch.path("report.json")});
  arguments.insert(arguments.end(), more.begin(), more.end());
  const double processorBefore = processorSecondsOfChildren();
  const Stopwatch watch;
  const Outcome outcome = workspace.earshot(arguments);
  const double seconds = watch.seconds();
  if (outcome.status != 0) throw std::runtime_error("the bake failed: " + outcome.err);

  const nlohmann::json report = nlohmann::json::parse(scratch.read("report.json"));
  const nlohmann::json &level = report.at("level"), &columns = report.at("columns");
  return {seconds,
          processorSecondsOfChildren() - processorBefore,
          report.at("peak_memory_bytes"),
          report.value("bytes", uint64_t{0}),
          report.value("audio_bytes", uint64_t{0}),
          level.at("solid_voxels"),
          level.at("triangles"),
          columns.at("total"),
          report.at("damaged_cache_entries"),
          {columns.at("voxelized"), columns.at("classified"), columns.at("linked"), columns.at("projected")},
          report.at("device").is_null() ? "" : report.at("device").get<std::string>(),
          report.at("stages").get<std::map<std::string, double>>()};
}

std::vector<std::string> sceneArguments(const std::filesystem::path& folder) {
  const nlohmann::json scene = nlohmann::json::parse(readFile(folder / "scene.json"));
  auto arguments = scene.at("files").get<std::vector<std::string>>();
  for (std::string& file : arguments) file = std::filesystem::absolute(folder / file);
  for (const nlohmann::json& flag : scene.at("flags")) arguments.push_back(flag);
  return arguments;
}

}  // namespace earshot
