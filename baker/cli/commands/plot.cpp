#include <fmt/core.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/files/output_guard.h"
#include "baker/base/support/load_scene.h"
#include "baker/cli/command.h"
#include "baker/cli/door_flags.h"
#include "baker/cli/position_flag.h"
#include "baker/cli/solver_flag.h"
#include "baker/tools/plot/decay_plot.h"
#include "baker/tools/plot/storey_fields.h"
#include "runtime/paths/maps/map_solver.h"

namespace earshot {
namespace {

constexpr double kUsualEarHeight = 1.6;

std::string describePathBriefly(const EarshotPath& path, double straight) {
  if (path.status == EARSHOT_PATH_DIRECT) return fmt::format("in sight, {:.1f} m", straight);
  if (path.status != EARSHOT_PATH_DIFFRACTED)
    return fmt::format("no path ({})", earshot_path_status_text(path.status));
  return fmt::format("path {:.1f} m, straight line {:.1f} m", path.arrival.distance, straight);
}

class PlotCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.add("file", file_, "A baked level").required().shownAs("FILE");
    options.add("-o,--output", output_, "The picture to write; by default the file's name with .png")
        .shownAs("PNG");
    options.add("--storey", storey_, "From 1 at the bottom; by default the listener's or the source's")
        .within(1, kMaxStoreys)
        .shownAs("N");
    options.add("--source", source_, "Alone: draw the level that is heard of it across the storey")
        .shownAs("X,Y,Z");
    options.add("--listener", listener_, "Draw the path from the source, from above and from the side")
        .shownAs("X,Y,Z");
    options.flag("--heard", heard_, "Draw the heard level under the path too");
    options.flag("--reverb", reverb_,
                 "Draw the reverb's level across the storey: of the source, or of a sound at each place");
    options.flag("--decay", decay_, "Draw the reverb's decay time, likewise");
    options.flag("--decay-curve", decayCurve_,
                 "In place of the storey, draw how the source dies away at the listener");
    options.add("--band", band_, "Of the level or the decay time; by default mid, 800 Hz to 8 kHz")
        .oneOf({"low", "mid", "high"});
    options
        .add("--ear-height", earHeight_,
             "Of the level or the decay time, in metres above the floor; by default the listener's, or 1.6")
        .within(-1000, 1000)
        .shownAs("M");
    solver_.declare(options);
    doors_.declare(options);
    options.add("--area", area_, "Draw only this part").shownAs("X0,Y0,X1,Y1");
    options.add("--width", width_, "By default 1600").within(640, 8000).shownAs("PIXELS");
    options.add("--title", title_, "By default the file's name").shownAs("TEXT");
    options.example("earshot plot level.earshot --source 2,3,1.5 --listener 9,7,1.6 --heard -o path.png");
  }

  int run() override {
    const std::optional<Vec3> source = positionOfFlag("--source", source_),
                              listener = positionOfFlag("--listener", listener_);
    if ((listener || heard_) && !source) throw UsageError("--listener and --heard need a --source");
    if (decayCurve_ && !listener) throw UsageError("--decay-curve needs a --source and a --listener");
    if (heard_ + reverb_ + decay_ + decayCurve_ > 1)
      throw UsageError("give only one of --heard, --reverb, --decay and --decay-curve");
    const std::filesystem::path output = output_.value_or(file_.filename().replace_extension(".png"));
    requireSafeOutputs({{output, OutputKind::kPicture}}, {file_});
    const api::Scene scene = loadScene(file_);
    const api::World world = doors_.makeWorld(scene, file_);
    const PlotSubject subject(file_, scene, world);
    if (decayCurve_ && source && listener) {
      const DecayPlot plot = decayOfPair(subject, *listener, *source);
      writeFileAtomically(output, plotDecay(plot));
      fmt::print(stderr, "{}: {}\n", output.string(), plot.caption);
      return 0;
    }

    const size_t storey = storey_  ? *storey_ - 1
                          : source ? storeyAt(subject.level(), listener.value_or(*source).z)
                                   : subject.mainStorey();
    Picture picture = subject.blankPicture(storey);
    picture.title = title_.value_or(picture.title);
    picture.width = width_;
    picture.area = chosenArea();
    picture.source = source;
    picture.listener = listener;
    if (listener) {
      api::Solver solver = subject.makeSolver(solver_.method());
      const EarshotPath path = subject.query(solver, *listener, *source);
      picture.path = figureOf(path);
      picture.caption += "  ·  " + describePathBriefly(path, distance(*listener, *source));
    }
    if (reverb_ || decay_ || heard_ || (source && !listener))
      addField(subject, fieldFor(subject, picture), picture);
    writeFileAtomically(output, subject.draw(picture));
    fmt::print(stderr, "{}: {}\n", output.string(), picture.caption);
    return 0;
  }

 private:
  std::optional<PlanArea> chosenArea() const {
    if (area_.empty()) return std::nullopt;
    const bool isSound =
        area_.size() == 4 && area_[2] - area_[0] >= 0.1 && area_[3] - area_[1] >= 0.1 &&
        std::ranges::all_of(area_, [](double number) { return std::abs(number) <= kFarthestPosition; });
    if (!isSound) throw UsageError("--area takes the low corner, then the high one, as in --area 0,0,20,15");
    return PlanArea{{area_[0], area_[1]}, {area_[2], area_[3]}};
  }

  FieldRequest fieldFor(const PlotSubject& subject, const Picture& picture) const {
    const double floor = subject.level().storeys[picture.storey].bottom * subject.level().voxelSize;
    const bool atListener =
        picture.listener && !earHeight_ && storeyAt(subject.level(), picture.listener->z) == picture.storey;
    const double z = atListener ? picture.listener->z : floor + earHeight_.value_or(kUsualEarHeight);
    const int band = band_ == "low" ? 0 : band_ == "high" ? 2 : 1;
    const FieldKind kind = reverb_  ? FieldKind::kReverbLevel
                           : decay_ ? FieldKind::kDecayTime
                                    : FieldKind::kHeardLevel;
    return {kind, z, band, solver_.method()};
  }

  DecayPlot decayOfPair(const PlotSubject& subject, Vec3 listener, Vec3 source) const {
    subject.requireReverb();
    api::Solver paths = subject.makeSolver(solver_.method());
    api::ReverbSolver rooms = subject.makeReverbSolver();
    const EarshotPath path = subject.query(paths, listener, source);
    DecayPlot plot{title_.value_or(file_.stem().string()), "", width_,
                   subject.query(rooms, listener, source)};
    std::ranges::copy(path.level_db, plot.arrivalLevels.begin());
    plot.caption = fmt::format("Source {:g}, {:g}, {:g}  ·  listener {:g}, {:g}, {:g}  ·  {}", source.x,
                               source.y, source.z, listener.x, listener.y, listener.z,
                               describePathBriefly(path, distance(listener, source)));
    return plot;
  }

  std::filesystem::path file_;
  std::optional<std::filesystem::path> output_;
  std::optional<int> storey_;
  std::vector<double> source_, listener_, area_;
  bool heard_ = false, reverb_ = false, decay_ = false, decayCurve_ = false;
  std::string band_;
  SolverFlag solver_;
  std::optional<double> earHeight_;
  DoorFlags doors_;
  int width_ = 1600;
  std::optional<std::string> title_;
};

const RegisterCommand<PlotCommand> kPlotCommand(
    "plot", "Draw a storey as a PNG, with a path, the level heard of a source, or the reverb");

}  // namespace
}  // namespace earshot
