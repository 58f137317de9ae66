#include "baker/tools/leaks/leaks.h"

#include <map>

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "baker/tools/leaks/air_parts.h"
#include "baker/tools/leaks/min_cut.h"

namespace earshot {
namespace {

constexpr double kMostLeakVoxels = 4e8;  ///< They take five bytes each.
constexpr double kNarrowestRoom = 0.8;   ///< Metres. Anything narrower is a hollow wall or a duct.
constexpr double kSmallestRoom = 4;      ///< Cubic metres.

double voxelCountOf(const VoxelBounds& box) { return 1.0 * box.size().x * box.size().y * box.size().z; }

/// Whole bricks, with air round the level.
VoxelBounds boxToExamine(const LevelInfo& level, const LeakQuestion& question, LeakReport& report) {
  const VoxelBounds all = VoxelBounds{level.low, level.high}.grown(2);
  const auto inBricks = [](const VoxelBounds& box) {
    return VoxelBounds{box.low & ~7, (box.high & ~7) + Int3{7, 7, 7}};
  };
  if (voxelCountOf(all) <= kMostLeakVoxels) return inBricks(all);
  if (!question.inside)
    throw UserError("the level is too large to examine whole; name a room with `inside = X,Y,Z`");
  const Int3 centre = highest(all.low, lowest(all.high, floorToInt(*question.inside / level.voxelSize)));
  for (int reach = 8192;; reach = reach * 7 / 8) {
    const VoxelBounds near = VoxelBounds{centre, centre}.grown(reach);
    const VoxelBounds box{highest(all.low, near.low), lowest(all.high, near.high)};
    report.range = reach * level.voxelSize;
    if (voxelCountOf(box) <= kMostLeakVoxels / 4) return inBricks(box);
  }
}

BitVolume solidsIn(const LevelView& view, const VoxelBounds& box) {
  BitVolume solid(box.size());
  for (int z = 0; z < solid.size().z; z += kBrickSize) {
    for (int y = 0; y < solid.size().y; y += kBrickSize) {
      for (int x = 0; x < solid.size().x; x += kBrickSize) {
        const Int3 corner = box.low + Int3{x, y, z};
        solid.stamp(view.tile(corner >> kTileShift)->blockingAt(brickPlaceOf(corner)), {x, y, z});
      }
    }
  }
  return solid;
}

class LeakFinder {
 public:
  LeakFinder(const LevelView& view, const VoxelBounds& box)
      : view_(view),
        voxelSize_(view.level().voxelSize),
        box_(box),
        parts_(solidsIn(view, box),
               std::max(1, static_cast<int>(std::lround(kNarrowestRoom / 2 / voxelSize_)))) {
    std::map<std::pair<uint32_t, uint32_t>, int64_t> faces;
    parts_.forEachBorder([&](Int3 voxel, int axis) {
      Int3 next = voxel;
      ++next[axis];
      borders_.push_back({voxel, axis, parts_.partAt(voxel), parts_.partAt(next)});
      ++faces[std::minmax(borders_.back().first, borders_.back().second)];
    });
    for (const auto& [pair, count] : faces) necks_.push_back({pair.first, pair.second, count});
  }

  uint32_t partOf(Vec3 point, const char* setting) const {
    const Int3 voxel = floorToInt(point / voxelSize_);
    if (view_.blocks(voxel)) {
      throw UserError(fmt::format("`{} = {},{},{}` lies in a solid; move it into the air", setting, point.x,
                                  point.y, point.z));
    }
    return box_.meets({voxel, voxel}) ? parts_.partAt(voxel - box_.low) : AirParts::kOutside;
  }

  /// The parts as large as a room that no chain of proper openings joins to `outside`. Counts the rooms of
  /// both kinds in `report`.
  std::vector<uint32_t> closedRooms(uint32_t outside, double largestGap, LeakReport& report) const {
    std::vector<CutEdge> openings = necks_;
    std::erase_if(openings,
                  [&](const CutEdge& neck) { return neck.weight * voxelSize_ * voxelSize_ <= largestGap; });
    const std::vector<bool> open = sinkSideOfCut(parts_.end(), openings, {}, outside);
    const std::vector<uint64_t> volumes = parts_.volumes();
    std::vector<uint32_t> rooms;
    for (uint32_t part = AirParts::kOutside; part < parts_.end(); ++part) {
      if (volumes[part] * std::pow(voxelSize_, 3) < kSmallestRoom) continue;
      if (!open[part]) rooms.push_back(part);
      if (part != AirParts::kOutside) ++(open[part] ? report.openRooms : report.closedRooms);
    }
    return rooms;
  }

  std::vector<Gap> gapsBetween(std::span<const uint32_t> rooms, uint32_t outside) const {
    const std::vector<bool> outer = sinkSideOfCut(parts_.end(), necks_, rooms, outside);
    std::vector<Border> cut = borders_;
    std::erase_if(cut,
                  [&outer](const Border& border) { return outer[border.first] == outer[border.second]; });
    std::vector<Gap> gaps;
    for (const std::vector<Border>& faces : touchingGroups(cut)) gaps.push_back(gapOf(faces, outer));
    std::ranges::stable_sort(gaps, std::greater(), &Gap::area);
    return gaps;
  }

 private:
  /// The face between a voxel and the next one along an axis.
  struct Border {
    Int3 voxel;
    int axis;
    uint32_t first, second;
  };

  static std::vector<std::vector<Border>> touchingGroups(std::span<const Border> faces) {
    std::multimap<Int3, Border> left;
    for (const Border& face : faces) left.emplace(face.voxel, face);
    std::vector<std::vector<Border>> groups;
    while (!left.empty()) {
      std::vector<Border>& group = groups.emplace_back(1, left.extract(left.begin()).mapped());
      for (size_t next = 0; next < group.size(); ++next) {
        for (int i = 0; i < 27; ++i) {
          const Int3 near = group[next].voxel + Int3{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
          while (const auto found = left.extract(near)) group.push_back(found.mapped());
        }
      }
    }
    return groups;
  }

  // The area is that of the faces' sum as vectors, in which the steps of a slanted or bulging border cancel.
  Gap gapOf(std::span<const Border> faces, const std::vector<bool>& outer) const {
    VoxelBounds bounds{faces[0].voxel, faces[0].voxel};
    Vec3 across, sum;
    for (const Border& face : faces) {
      bounds = {lowest(bounds.low, face.voxel), highest(bounds.high, face.voxel)};
      across[face.axis] += outer[face.second] ? 1 : -1;
      sum = sum + face.voxel.as<double>();
      sum[face.axis] += 0.5;
    }
    const Vec3 centre = sum / static_cast<double>(faces.size()) + box_.low.as<double>() + Vec3{0.5, 0.5, 0.5};
    const double area = std::max(length(across), faces.size() / 3.0);
    return {centre * voxelSize_, bounds.size().as<double>() * voxelSize_, area * voxelSize_ * voxelSize_};
  }

  const LevelView& view_;
  double voxelSize_;
  VoxelBounds box_;
  AirParts parts_;
  std::vector<Border> borders_;
  std::vector<CutEdge> necks_;
};

}  // namespace

LeakReport findLeaks(const LevelView& view, const LeakQuestion& question) {
  LeakReport report;
  const LeakFinder finder(view, boxToExamine(view.level(), question, report));
  const uint32_t outside =
      question.outside ? finder.partOf(*question.outside, "outside") : AirParts::kOutside;
  const std::vector<uint32_t> rooms = question.inside
                                          ? std::vector{finder.partOf(*question.inside, "inside")}
                                          : finder.closedRooms(outside, question.largestGap, report);
  if (question.inside && rooms[0] == outside && outside != AirParts::kNone) {
    report.verdict = LeakVerdict::kOpen;
    return report;
  }
  report.gaps = finder.gapsBetween(rooms, outside);
  report.verdict = report.gaps.empty() ? LeakVerdict::kSealed : LeakVerdict::kLeaks;
  return report;
}

}  // namespace earshot
