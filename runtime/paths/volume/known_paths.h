#pragma once

#include "runtime/paths/volume/cell_chain.h"

namespace earshot {

/// The distinct paths that one query has found, in its frame.
class KnownPaths {
 public:
  explicit KnownPaths(Memory* memory);

  void clear();
  bool isEmpty() const { return paths_.empty(); }
  bool isFull() const { return paths_.size() == kMostPaths; }
  float shortestLength() const;

  /// Whether something solid lies between a chain's detour and each known path. If not, the chain would only
  /// be pulled onto one of them.
  bool goesAnotherWay(const LevelView& view, const VoxelFrame& frame, const CellChain& chain) const;
  /// Of two paths that run together, the shorter is kept.
  void add(std::span<const Vec3f> points);
  /// The shortest that has not been taken yet. Empty if there is none within `longest`.
  std::span<const Vec3f> takeShortest(float longest);

 private:
  /// The shortest, two that might have been, and the rivals.
  static constexpr size_t kMostPaths = 8;

  struct Path {
    std::span<const Vec3f> points;
    float length = 0;
    bool isTaken = false;
  };

  Vector<Path> paths_;
  Vector<Vec3f> points_;  ///< With room for kMostPaths of any length, as the paths point into it.
};

}  // namespace earshot
