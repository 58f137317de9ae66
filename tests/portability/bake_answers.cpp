// Writes what the bake library makes of a seeded level, to hold one platform's bytes against another's. It
// has slanted faces of every size, a door, materials, a source, and every standard layout and one of its own.
#include <cstdio>
#include <fstream>

#include "tests/library/box_parts.h"

namespace earshot {
namespace {

constexpr const char* kSettings = R"(
layouts = ["0+2+0", "0+5+0", "2+5+0", "4+5+0", "4+5+1", "3+7+0", "4+9+0", "9+10+3", "0+7+0", "4+7+0", "own.csv"]
[[material]]
match = "Pane"
preset = "glass"
[[material]]
match = "Hedge"
preset = "foliage"
[[source]]
name = "pond"
centre = [3, -4, 0.2]
size = [5, 2]
yaw = 25
)";

std::vector<uint8_t> bakeSeededLevel() {
  const std::string layout = "label,azimuth,elevation\nA,17.5,0\nB,-61,3\nC,133,-9\nD,-140,0\nE,5,52.25\n";
  api::Baker baker;
  baker.setFile("own.csv", {reinterpret_cast<const uint8_t*>(layout.data()), layout.size()});
  baker.setSettings(kSettings);
  baker.add(BoxMesh({-12, -12, 0}, {12, 12, 5}).part("Hall"));
  std::mt19937 random(1);
  for (int i = 0; i < 60; ++i) {
    const float size = 0.1F * static_cast<float>(1 + i * i % 47);
    const BoxMesh box({0, 0, 0}, {size, size / 2, 0.7F});
    EarshotPart part = tumbled(box, random, 11);
    part.material = i % 5 == 1 ? "Pane" : i % 5 == 2 ? "Hedge" : nullptr;
    part.name = i == 4 ? "Door" : nullptr;
    part.role = i == 4 ? EARSHOT_PART_DOOR : EARSHOT_PART_STILL;
    baker.add(part);
  }
  return bakedCopy(baker);
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) try {
  const std::vector<uint8_t> bytes = earshot::bakeSeededLevel();
  std::ofstream file(argc == 2 ? argv[1] : "", std::ios::binary);
  if (file.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)).flush()) return 0;
  throw std::runtime_error("usage: bake_answers OUT.earshot");
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
