#include "runtime/level/world/tile_rebuilder.h"

#include "runtime/core/failure.h"

namespace earshot {
namespace {

constexpr uint8_t kAllFaces = (1 << kFaceCount) - 1;

bool hasGates(const Tile& tile, int face, std::span<const FaceSpot> gates) {
  return tile.isOpenAir || std::ranges::equal(tile.air.gates[face], gates, {}, &TileGate::spot);
}

[[noreturn]] void throwTooManyTiles() {
  throw Failure(EARSHOT_FULL, "the movers touch more tiles than the world has room for");
}

}  // namespace

TileRebuilder::TileRebuilder(const LevelInfo& level, const ColumnTable& columns, const TileOverlay* under,
                             size_t mostTiles, Memory* memory)
    : columns_(columns),
      under_(under),
      memory_(memory),
      overlay_(mostTiles, memory),
      builder_(level, memory),
      painter_(level.voxelSize, memory),
      gates_(memory),
      drafts_(memory),
      draftIndex_(mostTiles, memory) {
  drafts_.reserve(mostTiles);
}

TileRebuilder::~TileRebuilder() { clear(); }

void TileRebuilder::clear() {
  discardDrafts();
  for (const TileOverlay::Entry& entry : overlay_.entries()) release(entry.tile);
  overlay_.clear();
}

void TileRebuilder::release(Tile* tile) {
  if (tile) std::pmr::polymorphic_allocator<>(memory_).delete_object(tile);
}

TileRebuilder::Draft& TileRebuilder::draftAt(Int3 at) {
  if (const uint32_t known = draftIndex_.find(at); known != GridIndex::kAbsent) return drafts_[known];
  if (drafts_.size() == drafts_.capacity()) throwTooManyTiles();
  draftIndex_[at] = static_cast<uint32_t>(drafts_.size());
  drafts_.push_back({at});
  return drafts_.back();
}

void TileRebuilder::rebuild(std::span<const CellBox> changed, std::span<const MovingThing> things) {
  discardDrafts();
  for (const CellBox& voxels : changed) {
    const Int3 first = voxels.low >> kTileShift, last = voxels.high >> kTileShift;
    for (int32_t z = first.z; z <= last.z; ++z) {
      for (int32_t y = first.y; y <= last.y; ++y) {
        for (int32_t x = first.x; x <= last.x; ++x) {
          Draft& draft = draftAt({x, y, z});
          for (int axis = 0; axis < 3; ++axis) {
            draft.changedFaces |= (voxels.low[axis] <= draft.at[axis] * kTileSize) << (2 * axis);
            draft.changedFaces |= (voxels.high[axis] + 1 >= (draft.at[axis] + 1) * kTileSize)
                                  << (2 * axis + 1);
          }
        }
      }
    }
  }
  const ColumnTable::Reading reading(columns_);
  finishDrafts(things);
}

void TileRebuilder::followStream(std::span<const MovingThing> things) {
  discardDrafts();
  const ColumnTable::Reading reading(columns_);
  for (const TileOverlay::Entry& entry : overlay_.entries()) {
    const bool isLoaded = columns_.tile(entry.at) != nullptr;
    if (isLoaded && !entry.tile) draftAt(entry.at);
    if (!isLoaded && entry.tile) release(overlay_.put(entry.at, nullptr));
  }
  finishDrafts(things);
}

void TileRebuilder::finishDrafts(std::span<const MovingThing> things) {
  for (Draft& draft : drafts_) paintDraft(draft, things);
  // Mapping a draft may add its neighbours.
  for (size_t index = 0; index < drafts_.size();) mapDraft(index++, things);
  commitDrafts();
}

void TileRebuilder::paintDraft(Draft& draft, std::span<const MovingThing> things) {
  const Tile* baked = columns_.tile(draft.at);
  draft.isWaiting = !baked;
  if (!baked) return;
  const Ajar ajar = under_ ? Ajar::kShut : Ajar::kOpen;
  draft.hasMovers =
      std::ranges::any_of(things, [&](const MovingThing& thing) { return thing.touches(draft.at, ajar); });
  draft.tile = std::pmr::polymorphic_allocator<>(memory_).new_object<Tile>(memory_);
  painter_.paint(draft.at, *baked, things, ajar, builder_);
  builder_.storeVoxels(*draft.tile);
}

/// The tile that queries see now.
const Tile* TileRebuilder::standing(Int3 at) const {
  const TileOverlay::Entry* moved = overlay_.find(at);
  if (!moved && under_) moved = under_->find(at);
  return moved ? moved->tile : columns_.tile(at);
}

/// A tile with the voxels that they will see.
const Tile* TileRebuilder::voxelsAt(Int3 at) const {
  const uint32_t draft = draftIndex_.find(at);
  return draft == GridIndex::kAbsent ? standing(at) : drafts_[draft].tile;
}

void TileRebuilder::mapDraft(size_t index, std::span<const MovingThing> things) {
  Draft& draft = drafts_[index];
  const Tile* baked = columns_.tile(draft.at);
  const Tile* before = standing(draft.at);
  draft.isWaiting |= !baked;
  if (draft.isWaiting) return;
  if (!before || before->isOpenAir) draft.changedFaces = kAllFaces;

  draft.isAsBaked = !draft.hasMovers && !under_;
  gates_.clear();
  for (int face = 0; face < kFaceCount; ++face) {
    const Int3 there = acrossFace(draft.at, face);
    const bool isDrafted = draftIndex_.find(there) != GridIndex::kAbsent;
    if (before && !isDrafted && !(draft.changedFaces >> face & 1)) {
      for (const TileGate& gate : before->air.gates[face]) gates_.add(gate.spot);
      gates_.close(face);
    } else if (const Tile* beyond = voxelsAt(there)) {
      for (const FaceSpot spot : builder_.gatesBetween(*draft.tile, face, *beyond)) gates_.add(spot);
      gates_.close(face);
      if (!isDrafted && !hasGates(*beyond, oppositeFace(face), gates_[face]))
        paintDraft(draftAt(there), things);
    } else {
      draft.isWaiting = true;
      return;
    }
    draft.isAsBaked &= hasGates(*baked, face, gates_[face]);
  }
  if (!draft.isAsBaked) builder_.mapAir(*draft.tile, gates_);
}

void TileRebuilder::commitDrafts() {
  const auto isNew = [&](const Draft& draft) {
    return (draft.isWaiting || !draft.isAsBaked) && !overlay_.find(draft.at);
  };
  if (static_cast<size_t>(std::ranges::count_if(drafts_, isNew)) > overlay_.room()) throwTooManyTiles();
  for (Draft& draft : drafts_) {
    if (draft.isWaiting) {
      release(overlay_.put(draft.at, nullptr));
    } else if (draft.isAsBaked) {
      release(overlay_.remove(draft.at));
    } else {
      release(overlay_.put(draft.at, std::exchange(draft.tile, nullptr)));
    }
  }
  discardDrafts();
}

void TileRebuilder::discardDrafts() {
  for (const Draft& draft : drafts_) release(draft.tile);
  drafts_.clear();
  draftIndex_.clear();
}

}  // namespace earshot
