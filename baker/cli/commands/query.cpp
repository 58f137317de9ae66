#include <fmt/core.h>

#include "baker/base/support/load_scene.h"
#include "baker/cli/command.h"
#include "baker/cli/door_flags.h"
#include "baker/cli/facing_flags.h"
#include "baker/cli/position_flag.h"
#include "baker/cli/solver_flag.h"
#include "baker/cli/table_flag.h"
#include "baker/tools/inspect/path_text.h"
#include "baker/tools/inspect/reverb_text.h"
#include "earshot/reverb.hpp"
#include "earshot/solver.hpp"
#include "runtime/core/boundary.h"
#include "runtime/reverb/scale_reverb.h"

namespace earshot {
namespace {

class QueryCommand : public Command {
 public:
  void declare(Options& options) override {
    options.add("file", file_, "A baked file").required().shownAs("FILE");
    options.add("--pairs", pairs_, "Columns source_x, source_y, source_z, listener_x, listener_y, listener_z")
        .shownAs("CSV|-");
    options.add("--source", source_, "One source, in place of --pairs").shownAs("X,Y,Z");
    options.add("--listener", listener_, "Its listener").shownAs("X,Y,Z");
    options.flag("--json", json_, "One JSON object a line");
    solver_.declare(options);
    doors_.declare(options);
    facing_.declare(options);
    options.add("--budget", budget_, "Boxes or map cells that a search may expand (default: no limit)")
        .shownAs("N")
        .within(1, 2e9);
    options.add("--longest-path", longest_, "Metres (default 100)").shownAs("M").within(0.001, 1e6);
    options.add("--lowest-level", lowestLevel_, "Of 1/distance, in dB from 1 m")
        .shownAs("DB")
        .within(-200, 60);
    options.add("--largest-distance", largest_, "Bring farther sources in to this, with the rest as loss")
        .shownAs("M")
        .within(0.001, 1e6);
    options.add("--loss-model", lossModel_, "edges (default), or detour for a game that was mixed to that")
        .oneOf({"edges", "detour"});
    options.add("--diffraction-scale", scale_, "Multiplies the diffraction loss (default 1)")
        .shownAs("F")
        .within(0, 100);
    options.add("--diffraction-cap", cap_, "The most diffraction loss (default: none; 20 for detour)")
        .shownAs("DB")
        .within(0, 200);
    options.add("--elevation", elevation_, "The map solver's height at a corner (default line)")
        .oneOf({"line", "listener", "tallest"});
    options.example("earshot query level.earshot --source 19,13,1.2 --listener 10,12,1.6 --open 'Door_*'");
  }

  int run() override {
    std::optional<CsvTable> table;
    const std::vector<Pair> pairs = readPairs(table);
    const EarshotDirectivity directivity = facing_.directivity();
    const std::vector<EarshotVec3> forwards = facing_.forwards(table ? &*table : nullptr, pairs.size());
    const api::Scene scene = loadScene(file_);
    try {
      api::Solver solver(scene, solverConfig());
      const api::World world = doors_.makeWorld(scene, file_);
      api::ReverbSolver reverbs(scene);
      const bool hasReverb = earshot_scene_has_reverb(scene.get()) != 0;
      for (size_t i = 0; i < pairs.size(); ++i) {
        const Pair& pair = pairs[i];
        const EarshotPath path = solver.query(pair.listener, pair.source, forwards[i], directivity, &world);
        std::string text = json_ ? pathAsJson(path) : pathAsProse(pair, path);
        if (hasReverb) {
          EarshotReverb reverb = reverbs.query(pair.listener, pair.source, &world);
          if (fromC(forwards[i]) != Vec3{}) {
            Bands power{};
            api::call(earshot_directivity_power, &directivity, power.data());
            scaleReverb(reverb, power);
          }
          const float outdoors = reverbs.outdoors(pair.listener, &world);
          if (json_) {
            text = withReverbAsJson(text, reverb, outdoors);
          } else {
            text += reverbAsProse(reverb, outdoors);
          }
        }
        fmt::print("{}{}", text, json_ ? "\n" : strayEndsAsProse(pair, scene.info()));
      }
    } catch (const api::Error& fault) {
      throw UserError(file_, fault.what());
    }
    return 0;
  }

 private:
  std::vector<Pair> readPairs(std::optional<CsvTable>& table) const {
    const std::optional<Vec3> source = positionOfFlag("--source", source_),
                              listener = positionOfFlag("--listener", listener_);
    if (pairs_ && !source && !listener) {
      const std::filesystem::path file = tableFileOfFlag(*pairs_);
      table = readPairTable(file);
      warnIfNoRows(*table, file);
      return pairsIn(*table);
    }
    if (pairs_ || !source || !listener) throw UsageError("give either --pairs, or --source and --listener");
    return {{toC(*source), toC(*listener)}};
  }

  EarshotSolverConfig solverConfig() const {
    EarshotSolverConfig config = earshot_solver_config();
    config.method = solver_.method();
    if (elevation_ == "listener") config.elevation = EARSHOT_ELEVATION_NEAREST_TO_LISTENER;
    if (elevation_ == "tallest") config.elevation = EARSHOT_ELEVATION_TALLEST_OPENING;
    if (lossModel_ == "detour") config.loss_model = EARSHOT_LOSS_MODEL_DETOUR;
    config.budget = static_cast<uint32_t>(budget_);
    const auto set = [](float& setting, std::optional<double> flag) {
      setting = static_cast<float>(flag.value_or(setting));
    };
    set(config.longest_path, longest_);
    set(config.lowest_level, lowestLevel_);
    set(config.largest_distance, largest_);
    set(config.diffraction_scale, scale_);
    set(config.diffraction_cap, cap_);
    return config;
  }

  std::filesystem::path file_;
  std::optional<std::filesystem::path> pairs_;
  std::vector<double> source_, listener_;
  SolverFlag solver_;
  std::string elevation_, lossModel_;
  DoorFlags doors_;
  FacingFlags facing_;
  int budget_ = 0;
  std::optional<double> longest_, lowestLevel_, largest_, scale_, cap_;
  bool json_ = false;
};

const RegisterCommand<QueryCommand> kQueryCommand("query",
                                                  "Say where a source is heard from, and by which path");

}  // namespace
}  // namespace earshot
