#include "baker/api/baker_handle.h"

#include "baker/api/caller_journal.h"
#include "baker/api/caller_workers.h"
#include "baker/base/text/decode.h"
#include "baker/base/text/toml_value.h"
#include "baker/input/import/assemble_level.h"
#include "runtime/core/boundary.h"

using namespace earshot;

namespace {

constexpr uint32_t kMostBakeThreads = 1024;
/// Few enough for a progress bar to move in a house, and enough that threads seldom wait for a batch's last.
constexpr size_t kColumnsInABatchPerThread = 16;
/// What messages call the parts, where the command names a file.
constexpr const char* kLevelName = "level";

bool areSoundAxes(const EarshotAxes& axes) {
  constexpr double kSlack = 1e-4;
  const Vec3 all[] = {fromC(axes.x), fromC(axes.y), fromC(axes.z)};
  for (int i = 0; i < 3; ++i) {
    if (!isWithin(dot(all[i], all[i]), 1 - kSlack, 1 + kSlack)) return false;
    if (!isWithin(dot(all[i], all[(i + 1) % 3]), -kSlack, kSlack)) return false;
  }
  return isWithin(axes.metres_per_unit, kLeastScale, kMostScale);
}

Chunk refuseSofa(const std::filesystem::path& file) {
  throw UserError(file,
                  "the library reads no SOFA file. Have the command bake it into an .earshot file, and name "
                  "that as `hrtf`.");
}

BakeOptions bakeOptionsOf(const EarshotBakeConfig& wanted) {
  requireArgument(isKnown(wanted.content, EARSHOT_BAKE_MAPS_ONLY), "content is none of EarshotBakeContent");
  BakeOptions options;
  if (wanted.content == EARSHOT_BAKE_VOXELS_ONLY) options.content = StreamContent::kVoxels;
  if (wanted.content == EARSHOT_BAKE_MAPS_ONLY) options.content = StreamContent::kMaps;
  if (wanted.max_bytes > 0) options.maxBytes = wanted.max_bytes;
  return options;
}

}  // namespace

EarshotBaker::EarshotBaker(const EarshotBakerConfig& given) : config(given), cache(given.keep_tiles != 0) {
  requireArgument(config.thread_count <= kMostBakeThreads, "thread_count is above 1024");
  requireArgument(isKnown(config.device, EARSHOT_BAKE_DEVICE_VULKAN), "device is none of EarshotBakeDevice");
  requireArgument(areSoundAxes(config.axes),
                  "axes needs three unit vectors at right angles, and metres_per_unit above 0");
  settings.audio.files = &files;
}

void EarshotBaker::setSettings(std::string_view text) {
  settings = settingsFrom(TomlValue::parse("settings", decodeText(text), files));
}

BakeFigures EarshotBaker::bake(const EarshotBakeConfig& wanted) {
  file = Bytes();
  warnings.clear();
  const BakeOptions options = bakeOptionsOf(wanted);
  requireArgument(!parts.empty() || wanted.content == EARSHOT_BAKE_EVERYTHING,
                  "there are no parts to make voxels or maps of");
  const auto end = [this](bool isFinished) {
    cache.endBake(isFinished);
    isCancelled = false;
    isBaking = false;
  };
  isBaking = true;
  try {
    Baked baked = runStages(options);
    file = std::move(baked.file);
    end(true);
    return baked.figures;
  } catch (...) {
    end(false);
    throw;
  }
}

std::unique_ptr<DeviceChoice> EarshotBaker::makeDeviceChoice() const {
  if (chooseDevice && config.device != EARSHOT_BAKE_DEVICE_CPU) return chooseDevice(config.device);
  if (config.device == EARSHOT_BAKE_DEVICE_VULKAN)
    throw DeviceError("device asks for Vulkan, but earshot_baker_plug_in_vulkan() has not been called");
  return std::make_unique<DeviceChoice>();
}

Level EarshotBaker::assembleParts(const BakeSettings& normalized) {
  const PartTree::Loan loan(parts, config.axes);
  if (loan.model().meshes.empty()) throw UserError(kLevelName, "none of the parts has a triangle");
  return assembleLevel(normalized.meshes, {&loan.model(), 1}, normalized, {});
}

Baked EarshotBaker::runStages(BakeOptions options) {
  BakeSettings chosen = settings;
  chosen.meshes.assign(parts.empty() ? 0 : 1, kLevelName);
  const BakeReaders readers{[this](const BakeSettings& normalized) { return assembleParts(normalized); },
                            refuseSofa};
  ThreadPool own(static_cast<int>(config.thread_count));
  CallerWorkers callers(config);
  Workers& workers = config.run_tasks ? static_cast<Workers&>(callers) : own;
  if (config.progress && config.device == EARSHOT_BAKE_DEVICE_CPU)
    options.batchSize = std::min(options.batchSize, kColumnsInABatchPerThread * workers.count());

  CallerJournal journal(config, isCancelled, warnings);
  const std::unique_ptr<DeviceChoice> device = makeDeviceChoice();
  Baked baked;
  withWorkers(
      workers, [&] { journal.beforeItem(); },
      [&] { baked = bakeWith(readers, std::move(chosen), options, cache, *device, journal); });
  journal.stopIfCancelled();
  journal.finish();
  return baked;
}
