// A ray may go far, but most do not. So a square's tally is cached under what its rays really consulted, as a
// compiler's output is under its depfile, and an edit retraces only the squares that could see it.
#pragma once

#include <optional>

#include "baker/reverb/ray_level.h"
#include "baker/reverb/tally.h"

namespace earshot {

/// The little that must be known of a tally to tell whether it, and what is woven from it, still hold.
struct TallyNote {
  struct Reached {
    Int2 offset;
    Digest digest;  ///< Of the counts toward that square. Only set with a cache, like the others.
  };

  Digest key, anchors;
  std::vector<Int2> consulted;
  std::vector<Reached> reached;  ///< Sorted.
};

/// For any number of threads, each with a square of its own.
class TallyStore {
 public:
  TallyStore(const TileJob& job, const SquareMeshes& meshes, const RayLevel& level,
             const ReverbDetail& detail);

  /// Nothing unless the cache has one that holds. `heights` are the bottom and top of the level round the
  /// square.
  std::optional<TallyNote> findNote(uint32_t square, Int2 heights) const;
  std::optional<SquareTally> findTally(const TallyNote& note) const;
  TallyNote keep(uint32_t square, Int2 heights, const SquareTally& tally) const;

 private:
  Digest keyOfNote(uint32_t square) const;
  Digest keyOfTally(uint32_t square, Int2 heights, std::span<const Int2> consulted) const;

  const Cache& cache_;
  const SquareMeshes& meshes_;
  const RayLevel& level_;
  Digest settings_;
};

}  // namespace earshot
