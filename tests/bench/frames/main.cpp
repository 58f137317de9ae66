// The worst frame, beside the first release. A second argument runs only the levels whose names hold it.
#include <fmt/core.h>

#include "runtime/core/boundary.h"
#include "tests/baker_support/reference_scene.h"
#include "tests/bench/frames/playing.h"
#include "tests/support/hard_levels.h"

namespace earshot {
namespace {

constexpr size_t kGeneratedPairs = 200;

struct Row {
  std::string name;
  Played now;
  std::optional<Played> release;
  Times shortestPaths, streaming;
};

Script scriptIn(const char* name, const HardLevel& hard) {
  std::mt19937 random(1);
  const auto somewhere = [&] { return toC(hard.places[random() % hard.places.size()]); };
  std::vector<Pair> pairs(kGeneratedPairs);
  for (Pair& pair : pairs) pair = {somewhere(), somewhere()};
  return {name, hard.level.file(), pairs};
}

std::string meanToWorst(const Times& times) {
  return fmt::format("{:7.0f}{:7.0f}{:7.0f}", times.mean(), times.percentile(0.99), times.worst());
}

std::string secondsText(double seconds) { return seconds > 1.005 ? "> 1" : fmt::format("{:.2f}", seconds); }

void printUpdates(std::span<const Row> rows) {
  fmt::print(
      "\nEvery update of 10 ms, with {} sources and a budget of {}: the first, a walk with its halts, a "
      "door, "
      "teleports and new sources.\nSettling is in seconds after the worst jump; over 1 means that some were "
      "still waiting then.\n",
      kScriptSources, kScriptBudget);
  fmt::print("{:20}{:>8}{:>7}{:>7}{:>7}{:>6}{:>10}{:>6} |{:>7}{:>7}{:>7} | times quicker\n", "level",
             "updates", "mean", "p99", "worst", "work", "8 loudest", "all", "mean", "p99", "worst");
  for (const auto& [name, now, release, shortestPaths, streaming] : rows) {
    fmt::print("{:20}{:8}{}{:6}{:>10}{:>6} |", name, now.updates.each.size(), meanToWorst(now.updates),
               now.mostWork, secondsText(now.loudestSettle), secondsText(now.allSettle));
    if (release) {
      fmt::print("{} | mean {:.1f}, worst {:.0f}", meanToWorst(release->updates),
                 release->updates.mean() / now.updates.mean(),
                 release->updates.worst() / now.updates.worst());
    }
    fmt::print("\n");
  }
}

void printQueries(std::span<const Row> rows) {
  const auto cellsOf = [](const Played& played) {
    return fmt::format("{:7.0f}{}{:10}", played.queries.percentile(0.5), meanToWorst(played.queries),
                       played.undecided);
  };
  const std::string heads =
      fmt::format("{:>7}{:>7}{:>7}{:>7}{:>10}", "median", "mean", "p99", "worst", "undecided");
  fmt::print("\nA query from nothing: with every route and edge, then with the release's loss model.\n");
  fmt::print("{:20}{}{:>10}{:>7}{:>7}{:>7} |{}\n", "level", heads, "median", "mean", "p99", "worst", heads);
  for (const Row& row : rows) {
    fmt::print("{:20}{}{:10.0f}{} |{}\n", row.name, cellsOf(row.now), row.shortestPaths.percentile(0.5),
               meanToWorst(row.shortestPaths), row.release ? cellsOf(*row.release) : "");
  }
}

void printChanges(std::span<const Row> rows) {
  fmt::print("\nWhat may run off the game's thread: a door's change, and streaming one column.\n");
  fmt::print("{:20}{:>11}{:>7}{:>13}{:>7}{:>7} |{:>11}\n", "level", "door, mean", "worst", "column, mean",
             "p99", "worst", "door, worst");
  for (const auto& [name, now, release, shortestPaths, streaming] : rows) {
    fmt::print("{:20}{:11.0f}{:7.0f}{:>27} |{:>11}\n", name, now.doorChanges.mean(), now.doorChanges.worst(),
               meanToWorst(streaming), release ? fmt::format("{:.0f}", release->doorChanges.worst()) : "");
  }
}

}  // namespace
}  // namespace earshot

int main(int argc, char** argv) try {
  using namespace earshot;
  const std::optional<RuntimeCalls> release = loadRelease();
  fmt::print(
      "Frames, one thread. Times are in microseconds, and each call's is its best of {} plays. Right of the "
      "bar "
      "is the release {}.\n",
      kPlays, kRelease);
  std::vector<Row> rows;
  const auto isWanted = [&](const std::string& name) {
    return argc < 3 || name.find(argv[2]) != std::string::npos;
  };
  const auto measure = [&](const Script& script) {
    rows.push_back({script.name, play({}, script),
                    release ? std::optional(play(*release, script)) : std::nullopt, timeShortestPaths(script),
                    timeStreaming(script)});
  };
  for (const std::filesystem::path& folder : referenceFolders(argc, argv)) {
    if (!isWanted(folder.filename())) continue;
    const ReferenceScene reference(folder);
    measure({reference.name, reference.file, reference.pairs});
  }
  if (isWanted("turned building")) measure(scriptIn("turned building", turnedBuilding(6, 37, 1)));
  if (isWanted("caves")) measure(scriptIn("caves", caves(6, 1)));
  if (isWanted("ruined streets")) measure(scriptIn("ruined streets", ruinedStreets(4, 1)));
  printUpdates(rows);
  printQueries(rows);
  printChanges(rows);
  return 0;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "error: %s\n", fault.what());
  return 1;
}
