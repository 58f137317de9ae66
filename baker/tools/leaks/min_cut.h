// The smallest cut of a graph, by shortest augmenting paths: Edmonds and Karp, "Theoretical Improvements in
// Algorithmic Efficiency for Network Flow Problems" (1972).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace earshot {

/// An edge that goes both ways.
struct CutEdge {
  uint32_t a = 0, b = 0;
  int64_t weight = 0;
};

/// For each node, whether it is on the sink's side of the lightest cut between `sources` and `sink`. Of cuts
/// that weigh the same, it is the one nearest the sink.
std::vector<bool> sinkSideOfCut(size_t nodes, std::span<const CutEdge> edges,
                                std::span<const uint32_t> sources, uint32_t sink);

}  // namespace earshot
