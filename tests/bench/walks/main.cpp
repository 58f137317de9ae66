// Seeded walks through the shared scenes. It times nothing, and fails if the tracker's output jumps.
#include <fmt/core.h>

#include "tests/baker_support/reference_scene.h"
#include "tests/support/walk.h"

int main(int argc, char** argv) try {
  using namespace earshot;
  fmt::print(
      "The tracker on a walk at 1.4 m/s past 16 sources: the largest change in one update of 10 ms.\n"
      "Every update is in one of the two pairs of columns: in the second 0.1 s of a halt the tracker "
      "hurries.\n");
  fmt::print("{:20} {:>7} {:>6} {:>8} {:>12} {:>8} {:>15} {:>22}\n", "scene", "metres", "dB", "degrees",
             "hurried: dB", "degrees", "status changes", "settled after 0.2 s");
  bool holds = true;
  for (const std::filesystem::path& folder : referenceFolders(argc, argv)) {
    const ReferenceScene reference(folder);
    api::Solver solver(reference.scene);
    std::vector<Vec3> steps = stepsBetween(solver, reference.pick(40, &Pair::listener));
    steps.resize(std::min<size_t>(steps.size(), 10000));
    const WalkFigures figures = walkPast(reference.scene, steps, reference.pick(16, &Pair::source), 250);
    fmt::print("{:20} {:7.0f} {:6.3f} {:8.2f} {:12.2f} {:8.1f} {:15} {:>22}\n", reference.name,
               static_cast<double>(steps.size()) * kWalkingSpeed * kUpdateSeconds, figures.decibels,
               figures.degrees, figures.hurriedDecibels, figures.hurriedDegrees, figures.statusChanges,
               fmt::format("{} of {}", figures.halts - figures.unsettled, figures.halts));
    holds &= figures.decibels <= 0.5 && figures.degrees <= 5 && figures.halts > 0 && figures.unsettled == 0;
  }
  return holds ? 0 : 1;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
