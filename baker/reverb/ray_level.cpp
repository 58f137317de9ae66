#include "baker/reverb/ray_level.h"

#include "baker/base/cache/plain_values.h"
#include "baker/base/support/parallel.h"

namespace earshot {

RayLevel::RayLevel(const TileJob& job, const SquareMeshes& meshes, const ReverbDetail& detail)
    : job_(job),
      meshes_(meshes),
      detail_(detail),
      squares_(meshes.squares().size()),
      anchors_(squares_.size()),
      digests_(squares_.size()) {
  for (size_t i = 0; i < squares_.size(); ++i) squares_[i].base = meshes.squares()[i].bottom;
}

SquareList RayLevel::around(const SquareList& squares, int reach) const {
  if (squares.size() == squares_.size()) return squares;
  std::vector<bool> isNear(squares_.size());
  for (const uint32_t square : squares) {
    const Int2 at = meshes_.squares()[square].at;
    for (const uint32_t other : meshes_.within({at.x - reach, at.y - reach}, {at.x + reach, at.y + reach}))
      isNear[other] = true;
  }
  SquareList list;
  for (uint32_t square = 0; square < isNear.size(); ++square) {
    if (isNear[square]) list.push_back(square);
  }
  return list;
}

void RayLevel::buildTrees(const SquareList& squares) {
  parallelFor(squares.size(), [&](size_t i) {
    std::vector<Slot>& tree = squares_[squares[i]].tree;
    if (tree.empty()) tree = buildBoxTree(meshes_.trianglesOf(squares[i]), meshes_.side());
  });
}

RayScene RayLevel::sceneOfBuilt(Int2 low, Int2 high) const {
  RayScene scene{static_cast<float>(meshes_.side()),
                 kMaxAnchorStep,
                 -kMaxAnchorStep,
                 low,
                 {high.x - low.x + 1, high.y - low.y + 1}};
  scene.squares.resize(static_cast<size_t>(scene.size.x) * scene.size.y);
  for (const uint32_t index : meshes_.within(low, high)) {
    const SquareMeshes::Square& square = meshes_.squares()[index];
    scene.squares[(square.at.x - low.x) * scene.size.y + square.at.y - low.y] = &squares_[index];
    scene.bottom = std::min(scene.bottom, square.bottom - 1);
    scene.top = std::max(scene.top, square.top + 1);
  }
  return scene;
}

RayScene RayLevel::sceneOf(Int2 low, Int2 high) {
  buildTrees(meshes_.within(low, high));
  return sceneOfBuilt(low, high);
}

Digest RayLevel::keyOfAnchors(uint32_t square) const {
  const Int2 at = meshes_.squares()[square].at;
  KeyBuilder key("reverb anchors");
  key.add(at, job_.info.voxelSize, detail_.spacing);
  for (const uint32_t other : meshes_.within({at.x - 1, at.y - 1}, {at.x + 1, at.y + 1}))
    key.add(meshes_.squares()[other].at, meshes_.squares()[other].digest);
  return key.key();
}

void RayLevel::setAnchors(uint32_t square, std::vector<PlacedAnchor> anchors) {
  squares_[square].anchors = slotsOfAnchors(anchors, static_cast<float>(meshes_.side()));
  if (job_.cache.enabled())
    digests_[square] = KeyBuilder("square").add(meshes_.squares()[square].digest).addAll(anchors).key();
  anchors_[square] = std::move(anchors);
}

void RayLevel::findAnchors(const SquareList& squares) {
  std::vector<uint8_t> isKnown(squares.size());
  parallelFor(job_.cache.enabled() ? squares.size() : 0, [&](size_t i) {
    const std::optional<Bytes> entry = job_.cache.load(keyOfAnchors(squares[i]));
    if (!entry) return;
    ByteReader in(*entry, "a cache entry");
    std::vector<PlacedAnchor> anchors;
    getList(in, anchors);
    setAnchors(squares[i], std::move(anchors));
    isKnown[i] = 1;
  });
  SquareList missing;
  for (size_t i = 0; i < squares.size(); ++i) {
    if (!isKnown[i]) missing.push_back(squares[i]);
  }
  buildTrees(around(missing, 1));
  // A game finds anchors by rays through the voxels, so each must be in a voxel of air. With less than
  // 0.35 m, anchors in a cathedral's crevices hid better ones, and its galleries were 4 dB too quiet.
  const double clearance = std::max(0.35, 1.8 * job_.info.voxelSize);
  for (size_t first = 0; first < missing.size(); first += job_.batchSize) {
    job_.journal.progress("finding the rooms that ring", first, missing.size());
    parallelFor(std::min(job_.batchSize, missing.size() - first), [&](size_t i) {
      const uint32_t square = missing[first + i];
      const Int2 at = meshes_.squares()[square].at;
      const SquareSurface surface(meshes_.trianglesOf(square), meshes_.side());
      const RayScene scene = sceneOfBuilt({at.x - 1, at.y - 1}, {at.x + 1, at.y + 1});
      setAnchors(square, placeAnchors(scene, at, surface, detail_, clearance));
      if (!job_.cache.enabled()) return;
      Bytes entry;
      ByteWriter out(entry);
      putList(out, anchors_[square]);
      job_.cache.store(keyOfAnchors(square), entry);
    });
  }
}

}  // namespace earshot
