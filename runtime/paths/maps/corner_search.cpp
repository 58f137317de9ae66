#include "runtime/paths/maps/corner_search.h"

#include <utility>

namespace earshot {
namespace {

/// The slope of a ray along a row.
constexpr double kFlatSlope = 1e12;
/// Beams are widened by this, so that rounding loses no corner that lies on their edge.
constexpr double kBeamSlack = 1e-7;

int32_t clampedCell(double at, int32_t low, int32_t high) {
  return static_cast<int32_t>(std::floor(std::clamp<double>(at, low, high)));
}

}  // namespace

CornerSearch::CornerSearch(Memory* memory)
    : index_(kMostCorners + 1, memory), nodes_(memory), waiting_(memory), beams_(memory) {
  nodes_.reserve(kMostCorners);
  waiting_.reserve(kMostCorners);
  beams_.reserve(kMostBeams);
}

void CornerSearch::start(MapWindow& map, const CornerQuery& query) {
  map_ = &map;
  query_ = query;
  const Int2 from = query.from.cell(), to = query.to.cell();
  low_ = {std::min({query.low.x, from.x, to.x}) - 1, std::min({query.low.y, from.y, to.y}) - 1};
  high_ = {std::max({query.high.x, from.x, to.x}) + 1, std::max({query.high.y, from.y, to.y}) + 1};
  index_.clear();
  nodes_.assign(1, Node{});
  waiting_.assign(1, {0, 0});
  last_ = kNone;
  best_ = query.longest;
  work_ = 0;
  cutShort_ = overflowed_ = false;
  beams_.clear();
}

std::optional<CornerOutcome> CornerSearch::step() {
  if (overflowed_ || work_ > query_.budget) return CornerOutcome::kBudgetSpent;
  if (!beams_.empty()) {
    const Beam beam = beams_.back();
    beams_.pop_back();
    if (beam.row >= low_.y && beam.row <= high_.y) crossRow(beam);
    ++work_;
    return {};
  }
  if (!waiting_.empty() && waiting_.front().estimate < best_) {
    const uint32_t node = waiting_.front().node;
    std::pop_heap(waiting_.begin(), waiting_.end());
    waiting_.pop_back();
    if (!std::exchange(nodes_[node].expanded, true)) expand(node);
    return {};
  }
  if (last_ != kNone) return CornerOutcome::kFound;
  return cutShort_ || !waiting_.empty() ? CornerOutcome::kTooLong : CornerOutcome::kEnclosed;
}

bool CornerSearch::copyCorners(Vector<MapCorner>& corners) const {
  size_t count = 0;
  for (uint32_t node = last_; node != 0; node = nodes_[node].parent) ++count;
  if (count > corners.capacity()) return false;
  corners.resize(count);
  for (uint32_t node = last_; node != 0; node = nodes_[node].parent) corners[--count] = nodes_[node].corner;
  return true;
}

PlanPoint CornerSearch::positionOf(uint32_t node) const {
  const Int2 at = nodes_[node].corner.at;
  return node == 0 ? query_.from : PlanPoint{static_cast<double>(at.x), static_cast<double>(at.y)};
}

// A taut route leaves a corner between straight on and along the face that it has not passed yet.
void CornerSearch::expand(uint32_t node) {
  assert(beams_.empty());
  root_ = node;
  rootAt_ = positionOf(node);
  if (node == 0) {
    for (const int way : {1, -1}) beams_.push_back({way, rootAt_.cell().y, -kFlatSlope, kFlatSlope});
    return;
  }
  const MapCorner corner = nodes_[node].corner;
  const PlanPoint before = positionOf(nodes_[node].parent);
  const double dx = rootAt_.x - before.x, dy = rootAt_.y - before.y;
  const bool turnsToRow = dx * corner.closed.x > dy * corner.closed.y;
  if (turnsToRow || dy == 0) followLine(turnsToRow ? corner.closed.x : -corner.closed.x);
  if (turnsToRow && dy == 0) return;
  const int way = turnsToRow ? -corner.closed.y : corner.closed.y;
  const double onward = dy == 0 ? std::copysign(kFlatSlope, dx) : dx / std::abs(dy);
  const double face = turnsToRow ? corner.closed.x * kFlatSlope : 0;
  beams_.push_back({way, way > 0 ? corner.at.y : corner.at.y - 1, std::min(onward, face) - kBeamSlack,
                    std::max(onward, face) + kBeamSlack});
}

void CornerSearch::crossRow(const Beam& beam) {
  const int way = beam.way;
  const double edge = beam.row + (way < 0);
  const double near = std::max(way * (edge - rootAt_.y), 0.0), far = way * (edge + way - rootAt_.y);
  const double left = best_ - nodes_[root_].travelled;
  // No route through here is short enough: the beam is too far ahead, or all of it too far to one side.
  const double entersFrom = rootAt_.x + beam.least * near, entersTo = rootAt_.x + beam.most * near;
  const double sideways = std::max({entersFrom - rootAt_.x, rootAt_.x - entersTo, 0.0}) +
                          std::max({entersFrom - query_.to.x, query_.to.x - entersTo, 0.0});
  const double ahead = near + std::abs(query_.to.y - rootAt_.y - way * near);
  if (ahead * ahead + sideways * sideways > left * left) {
    cutShort_ = true;
    return;
  }
  const int32_t least = clampedCell(rootAt_.x - left - 1, low_.x, high_.x),
                most = clampedCell(rootAt_.x + left + 1, low_.x, high_.x);
  const int32_t first = clampedCell(std::min(entersFrom, rootAt_.x + beam.least * far) - 1, least, most);
  const int32_t end = clampedCell(std::max(entersTo, rootAt_.x + beam.most * far) + 1, least, most) + 1;
  for (int32_t from = first, to = first; (from = nextCell(to, end, beam.row, false)) < end;) {
    to = nextCell(from, end, beam.row, true);
    if (to < entersFrom || from > entersTo) continue;
    cutShort_ = cutShort_ || (from == least && least > low_.x) || (to > most && most < high_.x);
    crossRun(beam, from, to);
  }
}

// Keeps the rays that enter and leave the row within the open cells from `from` up to `to`.
void CornerSearch::crossRun(Beam beam, int32_t from, int32_t to) {
  assert(from < to);
  const int way = beam.way;
  const double edge = beam.row + (way < 0);
  const auto narrowAt = [&](double ahead) {
    beam.least = std::max(beam.least, (from - rootAt_.x) / ahead);
    beam.most = std::min(beam.most, (to - rootAt_.x) / ahead);
    return beam.least < beam.most;  // Strictly, or sound would pass between two cells that share a corner.
  };
  const double near = way * (edge - rootAt_.y), far = way * (edge + way - rootAt_.y);
  if (near > 0 && !narrowAt(near)) return;

  const PlanPoint goal = query_.to;
  if (goal.cell().y == beam.row && goal.x > from && goal.x < to) {
    const double ahead = way * (goal.y - rootAt_.y), aside = goal.x - rootAt_.x;
    const bool inBeam = (root_ == 0 && near < 0) ||
                        (aside >= beam.least * ahead - kBeamSlack && aside <= beam.most * ahead + kBeamSlack);
    const double total = nodes_[root_].travelled + distance(rootAt_, goal);
    if (inBeam && total < best_) {
      best_ = total;
      last_ = root_;
    }
    cutShort_ = cutShort_ || inBeam;
  }
  if (!narrowAt(far)) return;
  findCorners(beam.row + (way > 0),
              static_cast<int32_t>(std::ceil(rootAt_.x + beam.least * far - kBeamSlack)),
              static_cast<int32_t>(std::floor(rootAt_.x + beam.most * far + kBeamSlack)));
  overflowed_ = overflowed_ || beams_.size() == kMostBeams;
  if (!overflowed_) beams_.push_back({way, beam.row + way, beam.least, beam.most});
}

// Both ends are included.
void CornerSearch::findCorners(int32_t y, int32_t from, int32_t to) {
  // Grid point x + i lies between bits i and i + 1 of the rows below and above it, so 64 cells hold 63
  // points.
  constexpr int kPointsInWord = 63;
  for (int32_t x = from; x <= to; x += kPointsInWord) {
    const uint64_t below = map_->cells(x - 1, y - 1), above = map_->cells(x - 1, y);
    const uint64_t closedOnLeft = below | above, closedOnRight = closedOnLeft >> 1;
    const uint64_t bothOnLeft = below & above, bothOnRight = bothOnLeft >> 1;
    const uint64_t oneClosedOfFour = (closedOnLeft ^ closedOnRight) & ~bothOnLeft & ~bothOnRight;
    const uint64_t closedAbove = above | above >> 1;
    const uint64_t inRange = (uint64_t{1} << std::min(to - x + 1, kPointsInWord)) - 1;
    for (uint64_t corners = oneClosedOfFour & inRange; corners != 0; corners &= corners - 1) {
      const int point = std::countr_zero(corners);
      const bool isLeft = closedOnLeft >> point & 1, isAbove = closedAbove >> point & 1;
      reach({{x + point, y}, {isLeft ? -1 : 1, isAbove ? 1 : -1}});
    }
  }
}

// Along the grid line from the root, to where the cells beside it change.
void CornerSearch::followLine(int way) {
  const Int2 root = nodes_[root_].corner.at;
  const auto beside = [&](int32_t x) {
    const int32_t cell = way > 0 ? x : x - 1;
    return map_->isClosed(cell, root.y - 1) + 2 * map_->isClosed(cell, root.y);
  };
  const int first = beside(root.x);
  const double left = best_ - nodes_[root_].travelled;
  for (int32_t x = root.x + way; x > low_.x && x <= high_.x; x += way) {
    if (beside(x) != first) return findCorners(root.y, x, x);
    if (way * (x - root.x) > left) {
      cutShort_ = true;
      return;
    }
  }
}

void CornerSearch::reach(MapCorner corner) {
  const PlanPoint at{static_cast<double>(corner.at.x), static_cast<double>(corner.at.y)};
  const bool headOn = (at.x - rootAt_.x) * corner.closed.x > 0 && (at.y - rootAt_.y) * corner.closed.y > 0;
  if (headOn) return;
  const double travelled = nodes_[root_].travelled + distance(rootAt_, at);
  const double estimate = travelled + distance(at, query_.to);
  cutShort_ = cutShort_ || estimate >= best_;
  overflowed_ = overflowed_ || nodes_.size() == kMostCorners || waiting_.size() == kMostCorners;
  if (estimate >= best_ || overflowed_) return;
  uint32_t& node = index_[{corner.at.x, corner.at.y, 0}];
  if (node == GridIndex::kAbsent) {
    node = static_cast<uint32_t>(nodes_.size());
    nodes_.emplace_back();
  } else if (nodes_[node].expanded || travelled >= nodes_[node].travelled - kBeamSlack) {
    return;
  }
  nodes_[node] = {corner, travelled, root_};
  waiting_.push_back({estimate, node});
  std::push_heap(waiting_.begin(), waiting_.end());
}

int32_t CornerSearch::nextCell(int32_t x, int32_t end, int32_t row, bool closed) {
  while (x < end) {
    const int inWord = x & (kTileSize - 1);
    const uint64_t word = map_->word(x >> kTileShift, row), wanted = (closed ? word : ~word) >> inWord;
    if (wanted != 0) return std::min(end, x + std::countr_zero(wanted));
    x += kTileSize - inWord;
  }
  return end;
}

}  // namespace earshot
