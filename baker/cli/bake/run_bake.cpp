#include "baker/cli/bake/run_bake.h"

#include <algorithm>
#include <list>

#include "baker/cli/bake/console_journal.h"
#include "baker/output/atomic_file.h"
#include "baker/output/depfile.h"
#include "baker/output/report.h"
#include "baker/support/parallel.h"
#include "baker/text/names.h"
#include "baker/vdb/vdb_file.h"

namespace earshot {
namespace {

class OutputClash : public UserError {
 public:
  using UserError::UserError;
};

bool isTheSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code unknown;
  if (std::filesystem::is_other(a, unknown)) return false;
  const auto resolved = [&](const std::filesystem::path& file) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(file, unknown), unknown);
  };
  return resolved(a) == resolved(b) && !unknown;
}

/// What `bake -o level.glb` would destroy.
bool isALevelFile(const std::filesystem::path& file) {
  constexpr std::array<std::string_view, 9> kExtensions{".glb", ".gltf", ".fbx", ".obj", ".dae",
                                                        ".stl", ".ply",  ".ifc", ".toml"};
  std::error_code absent;
  return std::ranges::count(kExtensions, lowerCase(file.extension().string())) > 0 &&
         std::filesystem::exists(file, absent);
}

void requireDistinctOutputs(const BakeFlags& flags, std::vector<std::filesystem::path> taken) {
  for (const std::filesystem::path& output : flags.outputs()) {
    if (isALevelFile(output))
      throw OutputClash(output, "looks like a mesh or a settings file, and would be overwritten");
    for (const std::filesystem::path& other : taken) {
      if (!isTheSameFile(output, other)) continue;
      throw OutputClash(output, "is also an input or another output of this bake, and would be overwritten");
    }
    taken.push_back(output);
  }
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
    if (flags.depfile) files.emplace_back(*flags.depfile).write(depfileText(*flags.output, baked.inputs));
    if (flags.output) files.emplace_back(*flags.output).write(baked.file);
    for (AtomicFile& file : files) file.flush();
  });
  if (flags.report) files.emplace_front(*flags.report).write(report());
  for (AtomicFile& file : files) file.commit();
}

std::vector<std::filesystem::path> bakeAndWrite(const BakeFlags& flags, std::optional<Shard> shard,
                                                ConsoleJournal& journal) {
  const Stopwatch watch;
  BakeOptions options = flags.options();
  options.shard = shard;
  DeviceChoice device(flags.device);
  const BakeSettings settings = flags.settings();
  if (shard && settings.meshes.empty()) throw UserError("--shard needs a mesh");
  requireSafeOutputs(flags, namedInputs(flags, settings));

  Baked baked;
  try {
    withThreads(flags.threads.value_or(0), [&] { baked = bake(settings, options, device, journal); });
  } catch (const VulkanError& fault) {
    throw UserError(std::string(fault.what()) +
                    ". Nothing was written; --device cpu bakes the same bytes without Vulkan.");
  }
  if (flags.settingsFile) baked.inputs.push_back(*flags.settingsFile);
  requireDistinctOutputs(flags, baked.inputs);

  const auto account = [&] {
    return BakeAccount{baked, options, journal, flags.output.value_or(""), device.name(), watch.seconds()};
  };
  writeOutputs(
      flags, baked, [&] { return bakeReport(account()); }, journal);
  journal.show(bakeSummary(account()));
  return baked.inputs;
}

/// The bake's own fault matters more than one in reporting it.
void reportFailure(const BakeFlags& flags, const std::string& error, ConsoleJournal& journal) {
  try {
    requireDistinctOutputs(flags, namedInputs(flags, {.meshes = flags.meshes}));
    AtomicFile file(*flags.report);
    file.write(failedBakeReport(error, journal));
    file.commit();
  } catch (const UserError& fault) {
    if (fault.what() != error) journal.note(fault.what());
  }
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

void requireSafeOutputs(const BakeFlags& flags, std::vector<std::filesystem::path> inputs) {
  requireDistinctOutputs(flags, std::move(inputs));
  for (const std::filesystem::path& output : flags.outputs()) requireWritable(output);
}

std::vector<std::filesystem::path> runBake(const BakeFlags& flags, std::optional<Shard> shard) {
  ConsoleJournal journal(flags.quiet);
  try {
    return bakeAndWrite(flags, shard, journal);
  } catch (const OutputClash&) {
    throw;
  } catch (const std::exception& fault) {
    if (flags.report) reportFailure(flags, fault.what(), journal);
    throw;
  }
}

}  // namespace earshot
