#include "baker/cli/bake/bake_flags.h"

#include <cstdlib>

#include <fmt/core.h>

#include "baker/base/text/byte_count.h"
#include "baker/base/text/toml_value.h"
#include "baker/input/import/scene_defaults.h"
#include "baker/input/layouts/layout_file.h"

namespace earshot {
namespace {

/// With no mesh, anything that only a level can use shows that the mesh was left out by mistake.
void refuseLevelSettings(const BakeFlags& flags) {
  const std::pair<const char*, bool> levelFlags[] = {{"--up", flags.up.has_value()},
                                                     {"--scale", flags.scale.has_value()},
                                                     {"--ignore", !flags.ignore.empty()},
                                                     {"--voxel-sizes", !flags.voxelSizes.empty()},
                                                     {"--local-size", flags.localSize.has_value()},
                                                     {"--maps-only", flags.mapsOnly},
                                                     {"--voxels-only", flags.voxelsOnly},
                                                     {"--vdb", flags.vdb.has_value()}};
  for (const auto& [flag, isGiven] : levelFlags) {
    if (isGiven) throw UsageError(fmt::format("{} needs a mesh", flag));
  }
  // A pipe cannot be read a second time.
  if (!flags.settingsFile || !std::filesystem::is_regular_file(*flags.settingsFile)) return;
  const TomlValue root = TomlValue::read(*flags.settingsFile);
  for (const char* key : {"up", "scale", "check_size", "import_patience", "voxel_sizes", "local_size",
                          "threshold", "storey", "ignore", "local", "global", "doors", "movers", "material",
                          "default_material", "bake_hidden", "lod", "collision", "keep"}) {
    if (const auto value = root.find(key))
      value->fail("needs a mesh; name one in `meshes` or on the command line");
  }
}

}  // namespace

void BakeFlags::declare(Options& options) {
  options.add("meshes", meshes, "The files of one level; with none, only tables are baked").shownAs("MESH");
  options.add("-o,--output", output, "The .earshot file to write").shownAs("FILE");
  options.add("--settings", settingsFile, "A TOML settings file; a flag wins over it").shownAs("FILE");
  options.add("--up", up, "The up axis of the files' own coordinates (default: as they declare)")
      .oneOf({"y", "z"});
  options.add("--scale", scale, "Applied after the units that the files declare")
      .shownAs("F")
      .within(kLeastScale, kMostScale);
  options.add("--ignore", ignore, "Leave out nodes, meshes and materials of this name; repeatable")
      .shownAs("GLOB");
  options.add("--voxel-sizes", voxelSizes, "In metres (default 0.4,0.2,0.1)")
      .shownAs("A,B,C")
      .within(kSmallestVoxel, kLargestVoxel);
  options
      .add("--local-size", localSize,
           "A free-standing thing narrower than this is a local occluder (default 1 m)")
      .shownAs("M")
      .within(0, kMostLocalSize);
  options
      .add("--layout", layouts, "Bake gain tables for it; repeatable, or a list (default stereo, 5.1, 7.1.4)")
      .shownAs("NAME|FILE");
  options.add("--hrtf", sofaFile, "A SOFA file for headphones (default: the built-in KEMAR set)")
      .shownAs("FILE");
  options.flag("--no-hrtf", noHrtf, "Leave out the HRTF");
  options.flag("--no-reverb", noReverb, "Leave out the reverb");
  options
      .add("--reverb-quality", reverbQuality,
           "Higher is closer to a ray tracer, larger and slower (default medium)")
      .oneOf({"low", "medium", "high"});
  options.flag("--maps-only", mapsOnly, "Write the projection maps and nothing else");
  options.flag("--voxels-only", voxelsOnly, "Leave out the maps; the receiver derives them");
  options.add("--max-bytes", maxBytes, "Leave out the finest parts to fit, such as 200k").shownAs("SIZE");
  options.add("--vdb", vdb, "Also write the OpenVDB grids").shownAs("FILE");
  options.add("--vdb-up", vdbUp, "Their up axis: z for Blender (default), y for Houdini and Maya")
      .oneOf({"y", "z"});
  options
      .add("--device", device,
           "Where the heavy stages run; see `earshot devices` (default auto: whichever is quicker)")
      .shownAs("auto|vulkan|cpu|N");
  options.add("--threads", threads, "Default: one for each processor").shownAs("N").within(1, 1024);
  options.add("--cache", cache, "Keep baked tiles, and reuse those whose input is unchanged").shownAs("DIR");
  options.add("--depfile", depfile, "Write the files that were read, for Make or Ninja").shownAs("FILE");
  options.add("--depfile-for", depfileFor, "What reads it; this matters only for names with odd punctuation")
      .oneOf({"make", "ninja", "cmake"});
  options.add("--report", report, "Write figures, warnings and any error as JSON").shownAs("FILE");
  options.flag("--warnings-as-errors", warningsAsErrors, "Fail on a warning");
  options.flag("-q,--quiet", quiet, "Print warnings and errors only");
}

BakeSettings BakeFlags::settings() const {
  if (sofaFile && noHrtf) throw UsageError("--hrtf and --no-hrtf cannot go together");
  std::optional<TomlValue> given;
  if (settingsFile) given = TomlValue::read(*settingsFile);
  BakeSettings laid = given ? settingsFrom(*given) : BakeSettings();
  if (!meshes.empty()) laid.meshes = meshes;
  takeSceneDefaults(laid, given ? &*given : nullptr);
  if (up) laid.up = *up == "y" ? UpAxis::kY : UpAxis::kZ;
  laid.scale = scale.value_or(laid.scale);
  laid.ignore.insert(laid.ignore.end(), ignore.begin(), ignore.end());
  if (!voxelSizes.empty()) laid.voxelSizes = voxelSizes;
  laid.localSize = localSize.value_or(laid.localSize);
  if (!layouts.empty()) laid.audio.layouts = splitLayoutLists(layouts);
  if (sofaFile) laid.audio.sofaFile = *sofaFile;
  if (sofaFile || noHrtf) laid.audio.hrtf = !noHrtf;
  if (noReverb && reverbQuality) throw UsageError("--no-reverb and --reverb-quality cannot go together");
  if (noReverb || reverbQuality) laid.reverb = !noReverb;
  if (reverbQuality) {
    laid.reverbQuality = *reverbQuality == "low"    ? ReverbQuality::kLow
                         : *reverbQuality == "high" ? ReverbQuality::kHigh
                                                    : ReverbQuality::kMedium;
  }
  if (laid.meshes.empty()) refuseLevelSettings(*this);
  return laid;
}

BakeOptions BakeFlags::options() const {
  if (mapsOnly && voxelsOnly) throw UsageError("--maps-only and --voxels-only cannot go together");
  if (vdbUp && !vdb) throw UsageError("--vdb-up needs --vdb FILE");
  if (depfileFor && !depfile) throw UsageError("--depfile-for needs --depfile FILE");
  BakeOptions chosen{.cache = cache, .keepVoxels = vdb.has_value(), .warningsAsErrors = warningsAsErrors};
  if (mapsOnly) chosen.content = StreamContent::kMaps;
  if (voxelsOnly) chosen.content = StreamContent::kVoxels;
  if (maxBytes) chosen.maxBytes = parseByteCount("--max-bytes", *maxBytes);
  return chosen;
}

DepfileReader BakeFlags::depfileReader() const {
  if (depfileFor == "ninja") return DepfileReader::kNinja;
  if (depfileFor == "cmake") return DepfileReader::kCMake;
  // Make sets this for every command that it runs. Ninja sets nothing.
  return depfileFor == "make" || std::getenv("MAKELEVEL") ? DepfileReader::kMake : DepfileReader::kUnknown;
}

std::vector<OutputFile> BakeFlags::outputs() const {
  std::vector<OutputFile> files;
  if (output) files.push_back({*output, OutputKind::kBake});
  if (vdb) files.push_back({*vdb, OutputKind::kGrids});
  if (depfile) files.push_back({*depfile, OutputKind::kDepfile});
  if (report) files.push_back({*report, OutputKind::kReport});
  return files;
}

BakeFlags BakeFlags::forShard() const {
  BakeFlags flags = *this;
  for (std::optional<Path>* file : {&flags.output, &flags.vdb, &flags.depfile}) file->reset();
  flags.vdbUp.reset();
  flags.depfileFor.reset();
  return flags;
}

std::vector<std::string> BakeFlags::arguments() const {
  std::vector<std::string> words{"--device=" + device};
  const auto text = [&](const char* flag, const auto& value) {
    if (value) words.push_back(fmt::format("{}={}", flag, Path(*value).string()));
  };
  const auto number = [&](const char* flag, const auto& value) {
    if (value) words.push_back(fmt::format("{}={}", flag, *value));
  };
  const auto toggle = [&](const char* flag, bool on) {
    if (on) words.emplace_back(flag);
  };
  text("--output", output);
  text("--settings", settingsFile);
  text("--up", up);
  number("--scale", scale);
  for (const std::string& pattern : ignore) text("--ignore", &pattern);
  for (const double& size : voxelSizes) number("--voxel-sizes", &size);
  number("--local-size", localSize);
  for (const std::string& layout : layouts) text("--layout", &layout);
  text("--hrtf", sofaFile);
  toggle("--no-hrtf", noHrtf);
  toggle("--no-reverb", noReverb);
  if (reverbQuality) words.push_back("--reverb-quality=" + *reverbQuality);
  toggle("--maps-only", mapsOnly);
  toggle("--voxels-only", voxelsOnly);
  text("--max-bytes", maxBytes);
  text("--vdb", vdb);
  text("--vdb-up", vdbUp);
  number("--threads", threads);
  text("--cache", cache);
  text("--depfile", depfile);
  text("--depfile-for", depfileFor);
  text("--report", report);
  toggle("--warnings-as-errors", warningsAsErrors);
  toggle("--quiet", quiet);
  for (const Path& mesh : meshes)
    words.push_back((mesh.string().starts_with('-') ? "." / mesh : mesh).string());
  return words;
}

}  // namespace earshot
