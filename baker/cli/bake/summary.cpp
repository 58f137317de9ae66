#include <utility>

#include <fmt/core.h>

#include "baker/base/text/byte_count.h"
#include "baker/cli/bake/report.h"

namespace earshot {
namespace {

std::string withThousands(uint64_t count) {
  std::string text = std::to_string(count);
  for (auto at = static_cast<int>(text.size()) - 3; at > 0; at -= 3) text.insert(at, ",");
  return text;
}

std::string countedNoun(uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", withThousands(count), noun, count == 1 ? "" : "s");
}

std::string summaryOfLevel(const BakeAccount& account) {
  const BakeFigures& figures = account.baked.figures;
  std::string text = fmt::format("  level    {:.2f} x {:.2f} x {:.2f} m, {}", figures.size.x, figures.size.y,
                                 figures.size.z, countedNoun(figures.triangles, "triangle"));
  if (!account.options.shard) text += ", " + countedNoun(account.baked.info.storeys.size(), "storey");
  text += fmt::format("\n  voxels   {} solid at {} m ({} local), in {} of tiles\n",
                      withThousands(figures.solidVoxels), account.baked.info.voxelSize,
                      withThousands(figures.localVoxels), countedNoun(figures.columns, "column"));
  if (!account.device.empty()) text += fmt::format("  device   {}\n", account.device);
  if (!account.options.cache) return text;
  text += fmt::format("  cache    lacked {} to classify and {} to link",
                      countedNoun(figures.done.classified, "column"), withThousands(figures.done.linked));
  if (figures.damagedEntries > 0)
    text += fmt::format("; damaged entries baked again: {}", figures.damagedEntries);
  return text + "\n";
}

}  // namespace

std::string bakeSummary(const BakeAccount& account) {
  const std::optional<Shard>& shard = account.options.shard;
  std::string text =
      shard ? fmt::format("Baked shard {}/{} into the cache", shard->index, shard->count)
            : fmt::format("Baked {} ({})", account.output.string(), readableBytes(account.baked.file.size()));
  text += fmt::format(" in {:.2f} s", account.seconds);
  if (const size_t warnings = account.journal.warnings().size())
    text += ", with " + countedNoun(warnings, "warning");
  text += "\n";
  const bool hasLevel = !account.baked.info.sizeShifts.empty();
  text += hasLevel ? summaryOfLevel(account)
                   : "  level    none: no mesh was given, so the file holds tables only\n";
  for (const char* label = "stages"; const StageTime& time : account.journal.times()) {
    text += fmt::format("  {:<8} {:<16} {:8.3f} s\n", std::exchange(label, ""), time.stage, time.seconds);
  }
  return text;
}

}  // namespace earshot
