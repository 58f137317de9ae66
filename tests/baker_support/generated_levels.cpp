#include "tests/baker_support/generated_levels.h"

#include <iterator>
#include <random>

#include <fmt/core.h>

namespace earshot {
namespace {

constexpr Vec3 kStraightUp{0, 0, 1};

struct WallOpening {
  double from = 0, to = 0, sill = 0, lintel = 0;
};

class Mason {
 public:
  explicit Mason(int detail) : detail_(detail) { level.materials.push_back({"wall"}); }

  /// The parallelogram from `corner` along `u` and `v`.
  void face(Vec3 corner, Vec3 u, Vec3 v) {
    for (int strip = 0; strip < detail_; ++strip) {
      const Vec3 from = corner + u * strip / detail_, to = corner + u * (strip + 1) / detail_;
      const auto first = static_cast<uint32_t>(level.vertices.size());
      level.vertices.insert(level.vertices.end(), {from, to, to + v, from + v});
      level.triangles.push_back({{first, first + 1, first + 2}});
      level.triangles.push_back({{first, first + 2, first + 3}});
    }
  }

  void box(Vec3 corner, Vec3 u, Vec3 v, Vec3 w) {
    const auto first = static_cast<uint32_t>(level.vertices.size());
    for (int i = 0; i < 8; ++i)
      level.vertices.push_back(corner + u * (i & 1) + v * ((i >> 1) & 1) + w * (i >> 2));
    for (const auto [a, b, c] : {std::array{1U, 2U, 4U}, {2U, 4U, 1U}, {4U, 1U, 2U}}) {
      for (const uint32_t side : {first, first + c}) {
        level.triangles.push_back({{side, side + a, side + a + b}});
        level.triangles.push_back({{side, side + a + b, side + b}});
      }
    }
  }

  /// One storey high, as a sheet if it has no thickness.
  void wall(Vec3 from, Vec3 to, double thickness, WallOpening opening = {}) {
    const double span = distance(from, to);
    const Vec3 along = (to - from) / span, across = cross(kStraightUp, along) * thickness;
    const auto piece = [&](double start, double end, double bottom, double top) {
      if (end <= start || top <= bottom) return;
      const Vec3 corner = from + along * start + kStraightUp * bottom;
      const Vec3 u = along * (end - start), v = kStraightUp * (top - bottom);
      thickness > 0 ? box(corner, u, v, across) : face(corner, u, v);
    };
    piece(0, opening.from, 0, kStoreyHeight);
    piece(opening.from, opening.to, 0, opening.sill);
    piece(opening.from, opening.to, opening.lintel, kStoreyHeight);
    piece(opening.to, span, 0, kStoreyHeight);
  }

  Level level;

 private:
  int detail_;
};

double seededBetween(std::mt19937& random, double least, double most) {
  return least + (most - least) * static_cast<double>(random() % 1000) / 1000;
}

void buildHouse(Mason& mason, Vec3 centre, std::mt19937& random) {
  const double turn = random() % 2 ? seededBetween(random, -0.25, 0.25) : 0;
  const Vec3 east{std::cos(turn), std::sin(turn), 0};
  const Vec3 u = east * seededBetween(random, 10, 15),
             v = cross(kStraightUp, east) * seededBetween(random, 10, 15);
  const auto storeys = static_cast<int>(1 + random() % 3);
  for (int storey = 0; storey < storeys; ++storey) {
    const Vec3 corner = centre - (u + v) / 2 + kStraightUp * (storey * kStoreyHeight);
    const std::array<Vec3, 4> corners{corner, corner + u, corner + u + v, corner + v};
    for (int side = 0; side < 4; ++side) {
      const double at = seededBetween(random, 1, 7);
      mason.wall(corners[side], corners[(side + 1) % 4], 0,
                 {at, at + 1.4, storey + side == 0 ? 0.0 : 1.0, 2.2});
    }
    mason.face(corner + kStraightUp * kStoreyHeight, u, v);
  }
}

}  // namespace

Level blockOfRooms(int rooms, int storeys, double wallShift) {
  constexpr double kThickness = 0.2;
  constexpr Vec3 kOrigin{0.03, 0.04, 0.05};
  Mason mason(1);
  std::mt19937 random(1);
  for (int storey = 0; storey <= storeys; ++storey) {
    const Vec3 floor = kOrigin + kStraightUp * (storey * kStoreyHeight);
    mason.box(floor, {rooms * kRoomSize, 0, 0}, {0, rooms * kRoomSize, 0}, kStraightUp * -kThickness);
    for (int line = 0; storey < storeys && line <= rooms; ++line) {
      for (int room = 0; room < rooms; ++room) {
        const auto doorway = [&] {
          const double at = seededBetween(random, 0.5, 3.5);
          return line % rooms == 0 ? WallOpening{} : WallOpening{at, at + 1, 0, 2.1};
        };
        const double shift = storey == 0 && line == rooms / 2 && room == rooms / 2 ? wallShift : 0;
        const Vec3 alongY = floor + Vec3{line * kRoomSize + shift, room * kRoomSize, 0};
        const Vec3 alongX = floor + Vec3{room * kRoomSize, line * kRoomSize, 0};
        mason.wall(alongY, alongY + Vec3{0, kRoomSize, 0}, kThickness, doorway());
        mason.wall(alongX, alongX + Vec3{kRoomSize, 0, 0}, kThickness, doorway());
      }
    }
  }
  return std::move(mason.level);
}

Level generatedTown(int blocksX, int blocksY, int detail) {
  constexpr double kPlot = (kTownBlock - kTownStreet) / 2;
  Mason mason(detail);
  for (int x = 0; x < blocksX; ++x) {
    for (int y = 0; y < blocksY; ++y) {
      std::mt19937 random(x * 65536 + y);
      const Vec3 corner{x * kTownBlock, y * kTownBlock, 0.05};
      mason.face(corner, {kTownBlock, 0, 0}, {0, kTownBlock, 0});
      for (const double east : {0.5, 1.5}) {
        for (const double north : {0.5, 1.5}) {
          buildHouse(mason, corner + Vec3{kTownStreet + east * kPlot, kTownStreet + north * kPlot, 0},
                     random);
        }
      }
    }
  }
  return std::move(mason.level);
}

std::string objText(const Level& level) {
  std::string text;
  const auto out = std::back_inserter(text);
  for (const Vec3& vertex : level.vertices)
    fmt::format_to(out, "v {:.4f} {:.4f} {:.4f}\n", vertex.x, vertex.y, vertex.z);
  for (const Triangle& triangle : level.triangles) {
    fmt::format_to(out, "f {} {} {}\n", triangle.corners[0] + 1, triangle.corners[1] + 1,
                   triangle.corners[2] + 1);
  }
  return text;
}

}  // namespace earshot
