#include "baker/tools/leaks/min_cut.h"

#include <algorithm>

namespace earshot {

std::vector<bool> sinkSideOfCut(size_t nodes, std::span<const CutEdge> edges,
                                std::span<const uint32_t> sources, uint32_t sink) {
  // Arc 2·i runs from a to b of edge i, and arc 2·i + 1 back.
  std::vector<std::vector<size_t>> arcsFrom(nodes);
  std::vector<int64_t> room;
  for (const CutEdge& edge : edges) {
    for (const uint32_t node : {edge.a, edge.b}) {
      arcsFrom[node].push_back(room.size());
      room.push_back(edge.weight);
    }
  }
  const auto endOf = [edges](size_t arc) { return arc % 2 ? edges[arc / 2].a : edges[arc / 2].b; };

  std::vector<size_t> reachedBy(nodes);
  for (;;) {
    std::vector<bool> reached(nodes);
    reached[sink] = true;
    std::vector<uint32_t> queue{sink};
    for (size_t next = 0; next < queue.size(); ++next) {
      for (const size_t arc : arcsFrom[queue[next]]) {
        if (room[arc] == 0 || reached[endOf(arc)]) continue;
        reached[endOf(arc)] = true;
        reachedBy[endOf(arc)] = arc;
        queue.push_back(endOf(arc));
      }
    }
    int64_t pushed = 0;
    for (const uint32_t source : sources) {
      if (!reached[source] || source == sink) continue;
      int64_t flow = INT64_MAX;
      for (uint32_t node = source; node != sink; node = endOf(reachedBy[node] ^ 1))
        flow = std::min(flow, room[reachedBy[node]]);
      for (uint32_t node = source; node != sink; node = endOf(reachedBy[node] ^ 1)) {
        room[reachedBy[node]] -= flow;
        room[reachedBy[node] ^ 1] += flow;
      }
      pushed += flow;
    }
    if (pushed == 0) return reached;
  }
}

}  // namespace earshot
