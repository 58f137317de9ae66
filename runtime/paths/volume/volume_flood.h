#pragma once

#include "runtime/core/grid_index.h"
#include "runtime/level/voxels/level_view.h"

namespace earshot {

enum class Connection { kJoined, kSeparate, kBeyondReach, kNotLoaded, kUnknown };

/// Tells whether air joins two voxels. It floods from both ends at once, from gate to gate, so a sealed room
/// costs a few steps however large the world outside is, and doors need no global labels kept up to date.
class VolumeFlood {
 public:
  explicit VolumeFlood(Memory* memory);

  /// Both voxels are air. Tiles that no path of `longest` voxels could touch are left out (kBeyondReach).
  void start(const LevelView& view, Int3 first, Int3 second, double longest);
  /// Goes on until it knows, or `view` has spent `until`. kUnknown means that the scratch space ran out.
  std::optional<Connection> advance(const LevelView& view, uint64_t until);

 private:
  struct Visit {
    Int3 at;
    uint32_t volume;
    uint32_t nextInTile;
    int side;
  };
  struct Waiting {
    uint32_t distance, visit;
    bool operator<(const Waiting& other) const { return distance > other.distance; }
  };
  struct Side {
    explicit Side(Memory* memory) : waiting(memory) {}
    Vector<Waiting> waiting;
    Int3 start;
    Connection ifExhausted = Connection::kSeparate;
  };

  bool reach(int side, Int3 at, uint32_t volume);
  bool spread(const LevelView& view, const Visit& from);
  bool isWithinReach(Int3 at) const;
  Side& likelierEnclosed();

  Vector<Visit> visits_;
  GridIndex lastInTile_;
  std::array<Side, 2> sides_;
  double longest_ = 0;
  std::optional<Connection> known_;
};

}  // namespace earshot
