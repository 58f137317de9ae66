#include "baker/input/import/triangulate.h"

#include <numeric>
#include <random>
#include <set>

#include <fmt/core.h>

#include "baker/input/import/ear_clipper.h"
#include "tests/baker/input/import/imported.h"

namespace earshot {
namespace {

using DrawnFace = std::vector<FlatPoint>;

// clang-format off
const DrawnFace kWallWithLintel{{0, 0}, {2, 0}, {2, 2}, {3, 2}, {3, 0}, {6, 0}, {6, 2}, {6, 3}, {0, 3}, {0, 2}};

/// Each with its area. None covers the point (2.4, 1.3).
const std::vector<std::pair<DrawnFace, double>> kAwkwardWalls{
    {kWallWithLintel, 16},
    // Doubled corners, and the first again at the end.
    {{{0, 0}, {2, 0}, {2, 2}, {2, 2}, {3, 2}, {3, 2}, {3, 0}, {6, 0}, {6, 3}, {0, 3}, {0, 0}}, 16},
    // Loop cuts, and a spike into the doorway.
    {{{0, 0}, {2, 0}, {2, 1}, {2.5, 1}, {2, 1}, {2, 2}, {3, 2}, {3, 1}, {3, 0}, {6, 0}, {6, 3}, {3, 3}, {2, 3}, {0, 3}}, 16},
    // A keyhole.
    {{{0, 0}, {2, 1}, {2, 2}, {3, 2}, {3, 1}, {2, 1}, {0, 0}, {6, 0}, {6, 3}, {0, 3}}, 17},
    // Two, whose doubled edges are in line with their sills.
    {{{0, 0}, {6, 0}, {6, 3}, {0, 3}, {0, 1}, {2, 1}, {2, 2}, {3, 2}, {3, 1}, {4, 1}, {4, 2}, {5, 2}, {5, 1}, {4, 1}, {3, 1}, {2, 1}, {0, 1}}, 16},
    // Two panels, and a bent doubled edge between them.
    {{{0, 0}, {1, 0}, {2.5, 2}, {4, 0}, {6, 0}, {6, 3}, {4, 0}, {2.5, 2}, {1, 0}, {0, 3}}, 4.5},
    // A doorway whose point touches the top.
    {{{0, 0}, {2, 0}, {2.5, 3}, {3, 0}, {6, 0}, {6, 3}, {0, 3}}, 16.5}};
// clang-format on

struct CutFace {
  double area = 0;
  int trianglesOverOpening = 0, trianglesReversed = 0;
  std::vector<std::string> warnings;
};

CutFace cutFace(const DrawnFace& face, const Affine& plane = {}, double winding = 1) {
  std::vector<Vec3f> vertices;
  for (const FlatPoint point : face) vertices.push_back(plane({point.x, point.y, 0}).as<float>());
  std::vector<uint32_t> corners(face.size());
  std::iota(corners.begin(), corners.end(), 0);
  Triangulator triangulator;
  ModelMesh mesh;
  triangulator.addFace(corners, vertices, "Wall", mesh);

  const auto area = [&](FlatPoint a, FlatPoint b, FlatPoint c) {
    return winding * ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
  };
  CutFace cut;
  for (const auto& triangle : mesh.triangles) {
    const FlatPoint a = face[triangle[0]], b = face[triangle[1]], c = face[triangle[2]], opening{2.4, 1.3};
    cut.area += std::abs(area(a, b, c));
    cut.trianglesReversed += area(a, b, c) < 0;
    cut.trianglesOverOpening += area(a, b, opening) > 0 && area(b, c, opening) > 0 && area(c, a, opening) > 0;
  }
  triangulator.addWarnings(cut.warnings);
  return cut;
}

TEST(Triangulator, LeavesOpeningsOpenFromEveryCornerInEitherWinding) {
  const Affine planes[] = {{},
                           {{0.8, 0.6, 0}, {0, 0, 1}, {}, {0.03, 0.05, 0.03}},
                           {{0.36, 0.48, 0.8}, {-0.8, 0.6, 0}, {}, {700.1, -33.3, 9.7}}};
  for (auto [face, area] : kAwkwardWalls) {
    for (const double winding : {1, -1}) {
      for (size_t first = 0; first < face.size(); ++first) {
        for (const Affine& plane : planes) {
          SCOPED_TRACE(fmt::format("{} corners, from {}, winding {}, plane {}", face.size(), first, winding,
                                   &plane - planes));
          const CutFace cut = cutFace(face, plane, winding);
          EXPECT_DOUBLE_EQ(cut.area, area);
          EXPECT_EQ(cut.trianglesOverOpening + cut.trianglesReversed, 0);
          EXPECT_THAT(cut.warnings, testing::IsEmpty());
        }
        std::rotate(face.begin(), face.begin() + 1, face.end());
      }
      std::ranges::reverse(face);
    }
  }
}

/// Grows square by square, so that it has holes and slits, and corners that lie on its own edges.
std::pair<DrawnFace, double> grownFace(std::mt19937& random) {
  DrawnFace face{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  std::set<std::pair<double, double>> squares{{0.5, 0.5}};
  const auto at = [&](size_t i) { return face[i % face.size()]; };
  for (int step = 0; step < 100; ++step) {
    const size_t i = random() % face.size();
    const FlatPoint a = at(i), b = at(i + 1), out{b.y - a.y, a.x - b.x};
    if (!squares.emplace((a.x + b.x + out.x) / 2, (a.y + b.y + out.y) / 2).second) continue;
    face.insert(face.begin() + i + 1, {{a.x + out.x, a.y + out.y}, {b.x + out.x, b.y + out.y}});
  }
  for (int step = 0; step < 100; ++step) {
    const size_t i = random() % (face.size() - 1);
    if (at(i).x == at(i + 2).x || at(i).y == at(i + 2).y) face.erase(face.begin() + i + 1);
  }
  return {face, squares.size()};
}

TEST(Triangulator, CutsSlantingFacesThatTouchThemselves) {
  std::mt19937 random(1);
  for (int i = 0; i < 300; ++i) {
    const auto [face, area] = grownFace(random);
    const double cosine = std::cos(i), sine = std::sin(i);
    const CutFace cut = cutFace(face, {{cosine, sine, 0}, {-sine, cosine, 0}, {}, {3.0 * i, 0, 0}});
    EXPECT_DOUBLE_EQ(cut.area, area) << i;
    EXPECT_THAT(cut.warnings, testing::IsEmpty()) << i;
  }
}

TEST(Triangulator, CutsAFaceOfManyCorners) {
  constexpr int kTeeth = 5000;
  DrawnFace comb{{2 * kTeeth, -1}};
  for (double x = 2 * kTeeth; x > 0; x -= 2)
    comb.insert(comb.end(), {{x, 5}, {x - 1, 5}, {x - 1, 0}, {x - 2, 0}});
  comb.push_back({0, -1});
  EXPECT_DOUBLE_EQ(cutFace(comb).area, 7 * kTeeth);
}

TEST(Triangulator, WarnsOfAFaceThatCrossesItself) {
  const DrawnFace bowTie{{0, 0}, {2, 2}, {2, 0}, {0, 2}};
  const DrawnFace holeWoundLikeItsWall{{0, 0}, {2, 1}, {3, 1}, {3, 2}, {2, 2},
                                       {2, 1}, {0, 0}, {6, 0}, {6, 3}, {0, 3}};
  for (const DrawnFace& face : {bowTie, holeWoundLikeItsWall}) {
    EXPECT_THAT(cutFace(face).warnings, testing::ElementsAre(testing::HasSubstr("the first in \"Wall\"")));
  }
}

TEST(Triangulator, TakesAWarpedFaceWithoutAWarning) {
  const std::vector<Vec3f> vertices{
      {0, 0, 0}, {1.285F, -0.255F, 2.875F}, {1.824F, -0.067F, 5.014F}, {0.202F, -0.396F, 0.248F}};
  std::vector<uint32_t> corners{0, 1, 2, 3};
  Triangulator triangulator;
  ModelMesh mesh;
  for (int first = 0; first < 4; ++first) {
    triangulator.addFace(corners, vertices, "", mesh);
    std::rotate(corners.begin(), corners.begin() + 1, corners.end());
  }
  std::vector<std::string> warnings;
  triangulator.addWarnings(warnings);
  EXPECT_THAT(warnings, testing::IsEmpty());
  EXPECT_EQ(mesh.triangles.size(), 8U);
}

TEST(Triangulator, ServesObjAndWhatAssimpReads) {
  const Workspace workspace;
  const size_t count = kWallWithLintel.size();
  for (size_t first = 0; first < count; ++first) {
    std::string obj,
        ply =
            "ply\nformat ascii 1.0\nelement vertex 10\nproperty float x\nproperty float y\nproperty float z\n"
            "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
    for (size_t i = 0; i < count; ++i) {
      const FlatPoint point = kWallWithLintel[(first + i) % count];
      const std::string vertex = fmt::format("{} 0.05 {}\n", point.x + 0.03, point.y + 0.03);
      obj += "v " + vertex;
      ply += vertex;
    }
    for (const auto& file : {workspace.write("a.obj", obj + "f 1 2 3 4 5 6 7 8 9 10"),
                             workspace.write("a.ply", ply + "10 0 1 2 3 4 5 6 7 8 9\n")}) {
      const Level level = importFile(file);
      double area = 0;
      for (const Triangle& triangle : level.triangles) {
        const auto corner = [&](int i) { return level.vertices[triangle.corners[i]]; };
        area += length(cross(corner(1) - corner(0), corner(2) - corner(0))) / 2;
      }
      EXPECT_NEAR(area, 16, 1e-4) << file << " from corner " << first;
    }
  }
}

}  // namespace
}  // namespace earshot
