#include "tests/support/hard_levels.h"

#include <numeric>

namespace earshot {
namespace {

double seededShare(std::mt19937& random) { return static_cast<double>(random()) / 4294967296.0; }

struct Passage {
  Int3 from, to;
  bool isOpen = false;
};

/// Between the neighbouring cells of a grid. Enough are open to join all cells, and a share of the others.
std::vector<Passage> seededMaze(Int3 cells, double shareOfLoops, std::mt19937& random) {
  std::vector<Passage> passages;
  std::vector<int> groups(static_cast<size_t>(cells.x) * cells.y * cells.z);
  std::iota(groups.begin(), groups.end(), 0);
  for (const int cell : groups) {
    for (int axis = 0; axis < 3; ++axis) {
      const Int3 from{cell % cells.x, cell / cells.x % cells.y, cell / cells.x / cells.y};
      Int3 to = from;
      if (++to[axis] == cells[axis]) continue;
      passages.push_back({from, to});
      std::swap(passages.back(), passages[random() % passages.size()]);
    }
  }
  const auto groupOf = [&](Int3 cell) { return groups[(cell.z * cells.y + cell.y) * cells.x + cell.x]; };
  for (Passage& passage : passages) {
    const int first = groupOf(passage.from), second = groupOf(passage.to);
    passage.isOpen = first != second || seededShare(random) < shareOfLoops;
    std::replace(groups.begin(), groups.end(), first, second);
  }
  return passages;
}

/// Marching tetrahedra: the surface within one cube, where `depths` at its corners change sign.
void addCubeSurface(BuiltLevel& level, Vec3 low, double size, const std::array<double, 8>& depths) {
  const auto cornerAt = [&](int corner) {
    return low + Int3{corner & 1, corner >> 1 & 1, corner >> 2}.as<double>() * size;
  };
  const auto cut = [&](int in, int out) {
    return mix(cornerAt(in), cornerAt(out), depths[in] / (depths[in] - depths[out]));
  };
  for (const auto [second, third] : {std::array{1, 3}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}}) {
    std::vector<int> in, out;
    for (const int corner : {0, second, third, 7}) (depths[corner] > 0 ? in : out).push_back(corner);
    std::vector<Vec3> strip;
    for (const int inside : in) {
      for (const int outside : out) strip.push_back(cut(inside, outside));
    }
    for (size_t i = 2; i < strip.size(); ++i) level.triangle({strip[i - 2], strip[i - 1], strip[i]});
  }
}

void addBrokenHouse(HardLevel& ruins, Vec3 centre, std::mt19937& random) {
  constexpr double kHalf = 5, kPanel = 2, kStorey = 3;
  const Vec3 axis = seededPoint(random, {-0.1, -0.1, 1}, {0.1, 0.1, 1});
  const RigidMotion motion = RigidMotion::about({}, axis, 90 * seededShare(random), centre);
  ruins.level.placedBy(motion);
  for (int storey = 0; storey < 3; ++storey) {
    const double floor = storey * kStorey;
    for (int panel = 0; panel < 5; ++panel) {
      const double along = panel * kPanel - kHalf;
      for (const double across : {-kHalf, 1.0, kHalf}) {
        for (const int axisAlong : {0, 1}) {
          Vec3 low{across, across, floor - 1}, high{across + 0.3, across + 0.3, floor + kStorey};
          low[axisAlong] = along;
          high[axisAlong] = along + kPanel;
          if (seededShare(random) < 0.2) high.z -= 1.5 + 2 * seededShare(random);
          ruins.level.box(low, high);
        }
      }
      for (int slab = 0; slab < 5; ++slab) {
        const Vec3 low{along, slab * kPanel - kHalf, floor + kStorey};
        if (seededShare(random) > 0.06) ruins.level.box(low, low + Vec3{kPanel, kPanel, 0.2});
      }
    }
    ruins.places.push_back(motion.apply(seededPoint(random, {-4, -4, floor + 1.4}, {0, 0, floor + 2})));
  }
}

}  // namespace

HardLevel turnedBuilding(int storeys, double degrees, unsigned seed, double padding) {
  constexpr int kRooms = 6;
  constexpr double kRoom = 5, kStorey = 3.2, kSide = kRooms * kRoom;
  std::mt19937 random(seed);
  const RigidMotion motion = RigidMotion::about({}, {0, 0, 1}, degrees, {0.05, 0.05, 0.05});
  HardLevel building;
  building.level.placedBy(motion).box({0, 0, 0}, {kSide, kSide, storeys * kStorey});
  const auto solid = [&](Vec3 low, Vec3 high) {
    building.level.box(low - Vec3{padding, padding, 0}, high + Vec3{padding, padding, 0});
  };
  for (int storey = 0; storey < storeys; ++storey) {
    const double floor = storey * kStorey;
    for (const Passage& passage : seededMaze({kRooms, kRooms, 1}, 0.5, random)) {
      const int along = passage.from.x == passage.to.x ? 0 : 1;
      const auto piece = [&](double from, double to, double bottom) {
        Vec3 low = passage.to.as<double>() * kRoom + Vec3{0, 0, floor + bottom}, high = low;
        low[along] += from;
        high[along] += to;
        high.z = floor + kStorey;
        solid(low, high);
      };
      const double door = 0.5 + 0.1 * static_cast<double>(random() % 30);
      piece(0, door, 0);
      piece(door, door + 1, passage.isOpen ? 2.1 : 0);
      piece(door + 1, kRoom, 0);
    }
    const std::array wells{random() % (kRooms * kRooms), random() % (kRooms * kRooms)};
    for (unsigned room = 0; room < kRooms * kRooms; ++room) {
      const Vec3 low =
          Vec3Of<unsigned>{room % kRooms, room / kRooms, 0}.as<double>() * kRoom + Vec3{0, 0, floor};
      const bool hasWell = room == wells[0] || room == wells[1];
      solid(low, low + Vec3{kRoom, hasWell ? kRoom - 1.5 : kRoom, 0});
      solid(low, low + Vec3{1.5, kRoom, 0});
      building.places.push_back(motion.apply(low + seededPoint(random, {0.6, 0.6, 1}, {4.4, 4.4, 2})));
    }
  }
  return building;
}

HardLevel caves(int side, unsigned seed) {
  constexpr double kApart = 9, kCube = 0.8, kRim = 6, kRoughness = 0.45;
  std::mt19937 random(seed);
  HardLevel cave;
  for (int cell = 0; cell < 2 * side * side; ++cell) {
    const Vec3 middle = Int3{cell % side, cell / side % side, cell / side / side}.as<double>() * kApart;
    cave.places.push_back(middle + seededPoint(random, {-2, -2, -1.5}, {2, 2, 1.5}));
  }
  const auto cubesOver = [&](int cells) {
    return static_cast<int>(((cells - 1) * kApart + 2 * kRim) / kCube);
  };
  const int across = cubesOver(side), up = cubesOver(2);
  const auto cornerOf = [&](int index) {
    return Int3{index % across, index / across % across, index / across / across};
  };
  const auto pointOf = [&](int index) {
    return cornerOf(index).as<double>() * kCube - Vec3{kRim, kRim, kRim};
  };

  // How far each corner of the cubes lies within the nearest tunnel.
  std::vector<double> depths(static_cast<size_t>(across) * across * up, -1);
  for (const Passage& passage : seededMaze({side, side, 2}, 0.12, random)) {
    if (!passage.isOpen) continue;
    const auto placeOf = [&](Int3 cell) { return cave.places[(cell.z * side + cell.y) * side + cell.x]; };
    const Vec3 from = placeOf(passage.from), way = placeOf(passage.to) - from;
    const double radius = 1.3 + seededShare(random);
    for (int index = 0; index < static_cast<int>(depths.size()); ++index) {
      const Vec3 offset = pointOf(index) - from;
      const double away = distance(offset, way * std::clamp(dot(offset, way) / dot(way, way), 0.0, 1.0));
      depths[index] = std::max(depths[index], radius - away);
    }
  }
  for (double& depth : depths) depth += kRoughness * (2 * seededShare(random) - 1);

  for (int index = 0; index < across * across * (up - 1); ++index) {
    if (cornerOf(index).x + 1 == across || cornerOf(index).y + 1 == across) continue;
    std::array<double, 8> atCorners{};
    for (int corner = 0; corner < 8; ++corner)
      atCorners[corner] =
          depths[index + ((corner >> 2) * across + (corner >> 1 & 1)) * across + (corner & 1)];
    addCubeSurface(cave.level, pointOf(index), kCube, atCorners);
  }
  return cave;
}

HardLevel ruinedStreets(int side, unsigned seed) {
  constexpr double kApart = 16, kPatch = 2;
  std::mt19937 random(seed);
  HardLevel ruins;
  const int across = side * static_cast<int>(kApart / kPatch) + 1;
  std::vector<Vec3> ground;
  for (int point = 0; point < across * across; ++point) {
    const Vec3 flat = Int3{point % across, point / across, 0}.as<double>() * kPatch;
    ground.push_back(flat + seededPoint(random, {0, 0, -0.4}, {0, 0, 0.3}));
    if (flat.x == 0 || flat.y == 0) continue;
    const Vec3 opposite = ground[point - across - 1];
    ruins.level.triangle({opposite, ground[point - 1], ground[point]});
    ruins.level.triangle({opposite, ground[point - across], ground[point]});
  }
  for (int house = 0; house < side * side; ++house) {
    const Vec3 corner = Int3{house % side, house / side, 0}.as<double>() * kApart;
    addBrokenHouse(ruins, corner + Vec3{kApart / 2, kApart / 2, 0}, random);
    for (int slab = 0; slab < 8; ++slab) {
      Vec3 at = corner;
      at[slab % 2] += 3 + (kApart - 6) * seededShare(random);
      const Vec3 axis = seededPoint(random, {-1, -1, -1}, {1, 1, 1});
      const Vec3 half = seededPoint(random, {0.4, 0.4, 0.1}, {1.5, 1.5, 0.3});
      ruins.level.placedBy(RigidMotion::about({}, axis, 70 * seededShare(random), at)).box(-half, half);
    }
    ruins.places.push_back(corner + Vec3{0.5, 0.5, 1.6});
  }
  return ruins;
}

}  // namespace earshot
