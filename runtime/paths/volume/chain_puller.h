#pragma once

#include "runtime/paths/volume/box_threader.h"
#include "runtime/paths/volume/corridor.h"
#include "runtime/paths/volume/path_tightener.h"

namespace earshot {

/// Turns a chain of cells into a taut path: it threads the boxes, finds the shortest line through their
/// windows, and pulls that line taut on the voxels.
class ChainPuller {
 public:
  enum class Result { kPaused, kTaut, kFailed, kNotLoaded };

  explicit ChainPuller(Memory* memory);

  /// The caller fills it, then calls estimate().
  CellChain& chain() { return chain_; }
  /// Pulls the chain's own line taut between its portals, and returns its length. The path is a little
  /// longer.
  float estimate(const LevelView& view);

  void start(const VoxelFrame& frame, const std::array<PathEnd, 2>& ends);
  /// Goes on until it is done, or `view` has spent `until`.
  Result advance(const LevelView& view, uint64_t until);
  /// After kTaut: both ends, and the corners between them.
  std::span<const Vec3f> path() const { return corners_; }

 private:
  enum class Stage { kThreading, kFindingCorners, kTightening };

  Result step(const LevelView& view);

  VoxelFrame frame_;
  std::array<PathEnd, 2> ends_;
  Stage stage_ = Stage::kThreading;
  CellChain chain_;
  BoxThreader threader_;
  Corridor corridor_;
  TautString string_;
  PathTightener tightener_;
  Vector<Vec3f> corners_;
};

}  // namespace earshot
