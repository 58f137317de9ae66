#include "baker/cli/bake/run_bake.h"

#include <list>

#include "baker/base/files/atomic_file.h"
#include "baker/base/files/depfile.h"
#include "baker/base/support/parallel.h"
#include "baker/base/support/read_file.h"
#include "baker/base/vulkan/vulkan_choice.h"
#include "baker/cli/bake/console_journal.h"
#include "baker/cli/bake/failure_report.h"
#include "baker/cli/bake/report.h"
#include "baker/cli/flag_names.h"
#include "baker/input/layouts/layout_file.h"
#include "baker/input/vdb/vdb_file.h"
#include "baker/tools/inspect/file_summary.h"

namespace earshot {
namespace {

void warnOfLostLevel(const BakeFlags& flags, const BakeSettings& settings, Journal& journal) {
  if (!settings.meshes.empty() || !isEarlierOutput({*flags.output, OutputKind::kBake})) return;
  if (!holdsLevel(readFile(*flags.output))) return;
  journal.warn(flags.output->string() + " holds a level, but no mesh was given: tables alone replace it");
}

void warnOfUnusedAudioFlags(const BakeFlags& flags, Journal& journal) {
  if (!flags.mapsOnly) return;
  for (const std::string& layout : splitLayoutLists(flags.layouts)) findLayout(layout);
  if (!flags.layouts.empty()) journal.warn("--layout has no effect with --maps-only");
  if (flags.sofaFile) journal.warn("--hrtf has no effect with --maps-only");
}

std::string checkedDepfile(const BakeFlags& flags, const Baked& baked, Journal& journal) {
  const Depfile depfile = composeDepfile(*flags.output, baked.inputs, flags.depfileReader());
  for (const std::string& warning : depfile.warnings) journal.warn(warning);
  if (flags.warningsAsErrors && !depfile.warnings.empty())
    throw UserError("--warnings-as-errors stopped the bake: " + depfile.warnings.front());
  return depfile.text;
}

/// All are written before the first takes its place.
void writeOutputs(const BakeFlags& flags, const Baked& baked, const std::function<std::string()>& report,
                  Journal& journal) {
  journal.progress("writing", 0, 0);
  std::list<AtomicFile> files;
  if (flags.vdb) {
    const UpAxis up = flags.vdbUp == "y" ? UpAxis::kY : UpAxis::kZ;
    journal.timed("vdb", [&] {
      files.emplace_back(*flags.vdb).write(encodeVdb(*flags.vdb, baked.voxels, baked.info, up));
    });
  }
  journal.timed("write", [&] {
    if (flags.depfile) files.emplace_back(*flags.depfile).write(checkedDepfile(flags, baked, journal));
    if (flags.output) files.emplace_back(*flags.output).write(baked.file);
    for (AtomicFile& file : files) file.flush();
  });
  // Last, so that "ok" is never there before the files that it speaks of.
  if (flags.report) {
    files.emplace_back(*flags.report).write(report());
    files.back().flush();
  }
  for (AtomicFile& file : files) file.commit();
}

std::vector<std::filesystem::path> bakeAndWrite(const BakeFlags& flags, std::optional<Shard> shard,
                                                ConsoleJournal& journal) {
  const Stopwatch watch;
  BakeOptions options = flags.options();
  options.shard = shard;
  VulkanChoice device(flags.device);
  const BakeSettings settings = flags.settings();
  if (shard && settings.meshes.empty()) throw UsageError("--shard needs a mesh");
  requireSafeOutputs(flags.outputs(), namedInputs(flags, settings));
  warnOfLostLevel(flags, settings, journal);
  warnOfUnusedAudioFlags(flags, journal);

  Baked baked;
  try {
    withThreads(flags.threads.value_or(0), [&] { baked = bake(settings, options, device, journal); });
  } catch (const DeviceError& fault) {
    throw UserError(std::string(fault.what()) +
                    ". Nothing was written; --device cpu bakes the same bytes without Vulkan.");
  }
  if (flags.settingsFile) baked.inputs.push_back(*flags.settingsFile);
  requireSafeOutputs(flags.outputs(), baked.inputs);

  const auto account = [&] {
    return BakeAccount{baked, options, journal, flags.output.value_or(""), device.name(), watch.seconds()};
  };
  writeOutputs(
      flags, baked, [&] { return bakeReport(account()); }, journal);
  journal.show(bakeSummary(account()));
  return baked.inputs;
}

}  // namespace

std::vector<std::filesystem::path> namedInputs(const BakeFlags& flags, const BakeSettings& settings) {
  std::vector<std::filesystem::path> inputs = settings.meshes;
  if (flags.settingsFile) inputs.push_back(*flags.settingsFile);
  if (!settings.audio.sofaFile.empty()) inputs.push_back(settings.audio.sofaFile);
  for (const std::string& layout : settings.audio.layouts) {
    if (std::error_code absent; std::filesystem::exists(layout, absent)) inputs.emplace_back(layout);
  }
  return inputs;
}

std::vector<std::filesystem::path> runBake(const BakeFlags& flags, std::optional<Shard> shard) {
  ConsoleJournal journal(flags.quiet);
  withdrawReport(flags.report);
  try {
    return bakeAndWrite(flags, shard, journal);
  } catch (const std::exception& fault) {
    reportFailure(flags, withFlagNames(fault.what()), journal);
    throw;
  }
}

}  // namespace earshot
