#pragma once

#include "runtime/paths/volume/path_end.h"

namespace earshot {

/// Turns a chain of cells into a corridor of boxes, which proves that the way is open. It crosses one cell at
/// a time, by a small greedy search along the chain's line.
class BoxThreader {
 public:
  enum class Progress { kGoing, kDone, kFailed };

  explicit BoxThreader(Memory* memory);

  void start() { next_ = 0; }
  /// Crosses one cell, and adds its windows. It fails if they do not fit, or if tiles have changed under the
  /// chain.
  Progress advance(const LevelView& view, const VoxelFrame& frame, const CellChain& chain,
                   const std::array<PathEnd, 2>& ends, Vector<Window>& windows);

 private:
  /// The best way so far into a box of the cell, or out of the cell.
  struct Node {
    Window window;
    Float4 at;
    float cost = 0, estimate = 0;
    uint32_t box = 0, parent = 0;
    uint32_t crossing = 0;  ///< The node holds only during this one.
    bool isExpanded = false;
  };
  /// What crossing one cell needs.
  struct Leg {
    const AirMap &air, &beyond;
    CellId cell, nextCell;
    Window portal;
    Float4 target, after;  ///< The chain's point in the portal, and one further on.
    uint32_t goalBox;      ///< kNoBox but in the last cell.
  };
  static constexpr uint32_t kExit = kMostBoxesInCell;

  bool cross(const LevelView& view, const Leg& leg, Vector<Window>& windows);
  void expand(const LevelView& view, const Leg& leg, uint32_t rank);
  void offerExit(const Leg& leg, uint32_t parent, uint32_t box, const Window& window);
  void offer(uint32_t rank, const Node& node);

  size_t next_ = 0;  ///< The cell of the chain.
  uint32_t box_ = 0, crossing_ = 0;
  TileBounds bounds_;  ///< Of that box, to tell if its tile has changed.
  Float4 at_;
  Vector<Node> nodes_;  ///< By rank in the cell, and then the exit.
  Vector<uint32_t> open_;
};

}  // namespace earshot
