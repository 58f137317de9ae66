#include "baker/level/project/stream.h"

#include <algorithm>
#include <cassert>
#include <functional>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/base/text/names.h"
#include "formats/chunk_kinds.h"

namespace earshot {
namespace {

using ChunkTest = std::function<bool(const Chunk&)>;

bool holdsMaps(const Chunk& chunk) { return chunk.id.type == kMapChunk; }
bool holdsVoxels(const Chunk& chunk) { return chunk.id.type == kColumnChunk || chunk.id.type == kMoverChunk; }

ChunkTest isOfType(ChunkType type) {
  return [type](const Chunk& chunk) { return chunk.id.type == type; };
}

ChunkTest holdsMapsAt(int32_t shift) {
  return [shift](const Chunk& chunk) { return holdsMaps(chunk) && chunk.id.key[0] == shift; };
}

/// The chunks chosen so far for a file with a budget. It starts with LEVL.
class BudgetedFile {
 public:
  BudgetedFile(std::span<const Chunk> chunks, uint64_t budget) : chunks_(chunks), budget_(budget) {}

  /// Whether it was asked to hold a kind that this one needs, and could not.
  bool lacksWhatItNeeds(const ChunkKind& kind) const { return lacks(isOfType(kind.needs)); }
  bool offers(const ChunkTest& part) const { return std::ranges::any_of(chunks_, part); }
  bool lacks(const ChunkTest& part) const {
    return offers([&](const Chunk& chunk) { return part(chunk) && !keeps(chunk); });
  }
  uint64_t sizeWith(const ChunkTest& part) const {
    return writeContainer(chunksWith(part), heapMemory()).size();
  }

  bool addIfItFits(const ChunkTest& part) {
    if (sizeWith(part) > budget_) return false;
    parts_.push_back(part);
    return true;
  }

  std::vector<Chunk> chunks() const { return chunksWith(parts_.front()); }

 private:
  bool keeps(const Chunk& chunk) const {
    return std::ranges::any_of(parts_, [&](const ChunkTest& part) { return part(chunk); });
  }

  std::vector<Chunk> chunksWith(const ChunkTest& part) const {
    std::vector<Chunk> chosen;
    std::ranges::copy_if(chunks_, std::back_inserter(chosen),
                         [&](const Chunk& chunk) { return keeps(chunk) || part(chunk); });
    return chosen;
  }

  std::span<const Chunk> chunks_;
  uint64_t budget_;
  std::vector<ChunkTest> parts_{isOfType(kLevelChunk)};
};

/// Adds the first that fits of the parts that make a file worth having, or throws.
void addEssentials(BudgetedFile& file, std::span<const int32_t> mapShifts, uint64_t budget) {
  std::vector<ChunkTest> choices;
  if (file.offers(holdsVoxels)) choices.emplace_back(holdsVoxels);
  if (!mapShifts.empty()) choices.push_back(holdsMapsAt(mapShifts.front()));
  if (choices.empty()) choices.emplace_back(std::not_fn(isOfType(kGainGridChunk)));
  uint64_t least = UINT64_MAX;
  for (const ChunkTest& choice : choices) {
    if (file.addIfItFits(choice)) return;
    least = std::min(least, file.sizeWith(choice));
  }
  throw UserError(
      fmt::format("`max_bytes = {}` is too small: the least that this bake takes is {}", budget, least));
}

/// Whether a kind is kept or left out whole, after the essentials. Without voxels, the maps are the
/// essentials.
bool isExtra(const ChunkKind& kind, bool hasVoxels) {
  return kind.type == kMapChunk ? hasVoxels : !holdsVoxels({{kind.type}});
}

std::string describeLosses(const BudgetedFile& file, std::span<const int32_t> mapShifts, bool hasVoxels) {
  std::vector<std::string> losses;
  const auto addIf = [&losses](bool isLost, const std::string& name) {
    if (isLost) losses.push_back(name);
  };
  const auto sizes =
      std::ranges::count_if(mapShifts, [&](int32_t shift) { return file.lacks(holdsMapsAt(shift)); });
  addIf(file.lacks(holdsVoxels), "the voxels");
  addIf(!hasVoxels && sizes == 1, "the finest size of the maps");
  addIf(!hasVoxels && sizes > 1, fmt::format("the finest {} sizes of the maps", sizes));
  for (const ChunkKind& kind : chunkKinds()) {
    if (isExtra(kind, hasVoxels) && !file.lacksWhatItNeeds(kind))
      addIf(file.lacks(isOfType(kind.type)), kind.holds);
  }
  return listedInProse(losses) + (file.lacks(isOfType(kMoverChunk))
                                      ? ". Doors and movers go with the voxels, so every door now stands open"
                                      : "");
}

Stream fitToBudget(std::span<const Chunk> chunks, uint64_t budget, uint64_t whole) {
  std::vector<int32_t> mapShifts;
  for (const Chunk& chunk : chunks) {
    if (holdsMaps(chunk) && std::ranges::count(mapShifts, chunk.id.key[0]) == 0)
      mapShifts.push_back(chunk.id.key[0]);
  }
  BudgetedFile file(chunks, budget);
  addEssentials(file, mapShifts, budget);
  const bool hasVoxels = file.offers(holdsVoxels) && !file.lacks(holdsVoxels);
  for (const int32_t shift : mapShifts) {
    if (hasVoxels || !file.addIfItFits(holdsMapsAt(shift))) break;
  }
  for (const ChunkKind& kind : chunkKinds()) {
    if (isExtra(kind, hasVoxels) && !file.lacksWhatItNeeds(kind)) file.addIfItFits(isOfType(kind.type));
  }
  return {file.chunks(), fmt::format("left out to stay within {} bytes (the whole takes {}): {}", budget,
                                     whole, describeLosses(file, mapShifts, hasVoxels))};
}

}  // namespace

Stream selectStream(std::vector<Chunk> chunks, StreamContent content, std::optional<uint64_t> maxBytes) {
  // A budget goes through the declared kinds, and would drop any other in silence.
  assert(
      std::ranges::all_of(chunks, [](const Chunk& chunk) { return kindOfChunk(chunk.id.type) != nullptr; }));
  if (content == StreamContent::kMaps) {
    std::erase_if(chunks,
                  [](const Chunk& chunk) { return !holdsMaps(chunk) && chunk.id.type != kLevelChunk; });
  }
  if (content == StreamContent::kVoxels) std::erase_if(chunks, holdsMaps);
  if (!maxBytes) return {std::move(chunks)};
  const uint64_t whole = writeContainer(chunks, heapMemory()).size();
  return whole <= *maxBytes ? Stream{std::move(chunks)} : fitToBudget(chunks, *maxBytes, whole);
}

}  // namespace earshot
