#include "baker/tools/leaks/leaks.h"

#include <fmt/core.h>

#include "baker/base/files/atomic_file.h"
#include "baker/base/files/output_guard.h"
#include "baker/base/support/load_scene.h"
#include "baker/cli/command.h"
#include "baker/cli/door_flags.h"
#include "baker/cli/position_flag.h"
#include "baker/tools/plot/plot_subject.h"
#include "runtime/paths/maps/map_solver.h"

namespace earshot {
namespace {

constexpr int kNotSealedStatus = 3;
constexpr size_t kMostGapLabels = 12;

void printLeaksAsJson(const LeakReport& report) {
  const auto triple = [](Vec3 v) { return fmt::format("[{:.3f}, {:.3f}, {:.3f}]", v.x, v.y, v.z); };
  std::string gaps;
  for (const Gap& gap : report.gaps) {
    gaps += fmt::format(R"({}{{"centre": {}, "size": {}, "area": {:.6g}}})", gaps.empty() ? "" : ", ",
                        triple(gap.centre), triple(gap.size), gap.area);
  }
  fmt::print(
      "{{\"verdict\": \"{}\", \"closed_rooms\": {}, \"open_rooms\": {}, \"range\": {}, \"gaps\": [{}]}}\n",
      std::array{"sealed", "leaks", "open"}[static_cast<int>(report.verdict)], report.closedRooms,
      report.openRooms, report.range ? fmt::format("{:.6g}", *report.range) : "null", gaps);
}

std::string countedRooms(size_t count) { return fmt::format("{} room{}", count, count == 1 ? "" : "s"); }

std::string verdictInWords(const LeakReport& report, const LeakQuestion& question) {
  const char* other = question.outside ? "the other point" : "the outside";
  if (report.verdict == LeakVerdict::kOpen)
    return fmt::format("Open: no narrow gap lies between the room and {}", other);
  if (report.verdict == LeakVerdict::kSealed) {
    if (question.inside) return fmt::format("Sealed: no air joins the room to {}", other);
    if (report.closedRooms == 0) return "Nothing to examine: there is no closed room";
    return fmt::format("No leaks: {} sealed", countedRooms(report.closedRooms));
  }
  const size_t count = report.gaps.size();
  return fmt::format("{} {} to {} through {} gap{}", question.inside ? "The room" : "Closed rooms",
                     question.inside ? "leaks" : "leak", other, count, count == 1 ? "" : "s");
}

void printLeaks(const LeakReport& report, const LeakQuestion& question) {
  fmt::print("{}.\n", verdictInWords(report, question));
  for (size_t i = 0; i < report.gaps.size(); ++i) {
    const Gap& gap = report.gaps[i];
    fmt::print("{:4}  at {:.2f},{:.2f},{:.2f}  {:.3g} m², within {:.4g} by {:.4g} by {:.4g} m\n", i + 1,
               gap.centre.x, gap.centre.y, gap.centre.z, gap.area, gap.size.x, gap.size.y, gap.size.z);
  }
  if (!question.inside) {
    fmt::print(
        "Examined {}, and skipped {} with an opening of over {:g} m². A room with no roof counts as the "
        "outside.\n",
        countedRooms(report.closedRooms), report.openRooms, question.largestGap);
  }
  if (report.range)
    fmt::print("The level is large, so all beyond {:.0f} m counted as the outside.\n", *report.range);
}

Bytes drawLeaks(const PlotSubject& subject, const LeakReport& report, const LeakQuestion& question) {
  const std::optional<Vec3> focus =
      question.inside || report.gaps.empty() ? question.inside : report.gaps[0].centre;
  Picture picture = subject.blankPicture(focus ? storeyAt(subject.level(), focus->z) : subject.mainStorey());
  picture.caption += "  ·  " + verdictInWords(report, question);
  picture.listener = question.inside;
  picture.listenerLabel = "inside";
  for (size_t i = 0; i < report.gaps.size(); ++i) {
    const Gap& gap = report.gaps[i];
    picture.gaps.push_back({gap.centre, i < kMostGapLabels ? fmt::format("{}: {:.2g} m² at z {:.1f} m", i + 1,
                                                                         gap.area, gap.centre.z)
                                                           : ""});
  }
  if (question.inside && !report.gaps.empty()) {
    api::Solver solver = subject.makeSolver(EARSHOT_METHOD_VOLUME);
    picture.path = figureOf(subject.query(solver, *question.inside, report.gaps[0].centre));
    if (picture.path) picture.path = PathFigure{picture.path->points, std::nullopt, false};
  }
  return subject.draw(picture);
}

class LeaksCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.add("file", file_, "A baked level").required().shownAs("FILE");
    options.add("--inside", inside_, "A point in the room; by default every room without a proper opening")
        .shownAs("X,Y,Z");
    options.add("--outside", outside_, "A point that it should be sealed from; by default the open air")
        .shownAs("X,Y,Z");
    options.add("--largest", largest_, "Without --inside: a larger gap is a proper opening; by default 0.5")
        .within(0, 1000)
        .shownAs("M2");
    doors_.declare(options);
    options.add("-o,--output", output_, "Also draw the gaps on a plan").shownAs("PNG");
    options.flag("--json", json_, "Print one JSON object");
    options.flag("--strict", strict_, "Exit with status 3 unless it is sealed");
    options.example("earshot leaks level.earshot --inside 2,3,1.5 -o leaks.png");
  }

  int run() override {
    const LeakQuestion question{positionOfFlag("--inside", inside_), positionOfFlag("--outside", outside_),
                                largest_};
    const api::Scene scene = loadScene(file_);
    const api::World world = doors_.makeWorld(scene, file_);
    const PlotSubject subject(file_, scene, world);
    if (!subject.hasVoxels())
      throw UserError(file_, "it has no voxels to look for leaks in; bake it without --maps-only");
    if (output_) requireSafeOutputs({{*output_, OutputKind::kPicture}}, {file_});
    LeakReport report;
    try {
      report = findLeaks(subject.view(), question);
    } catch (const UserError& fault) {
      throw UserError(file_, fault.what());
    }
    json_ ? printLeaksAsJson(report) : printLeaks(report, question);
    if (output_) writeFileAtomically(*output_, drawLeaks(subject, report, question));
    return strict_ && report.verdict != LeakVerdict::kSealed ? kNotSealedStatus : 0;
  }

 private:
  std::filesystem::path file_;
  std::vector<double> inside_, outside_;
  double largest_ = LeakQuestion{}.largestGap;
  DoorFlags doors_;
  std::optional<std::filesystem::path> output_;
  bool json_ = false, strict_ = false;
};

const RegisterCommand<LeaksCommand> kLeaksCommand("leaks",
                                                  "Find the gaps through which a room joins the outside");

}  // namespace
}  // namespace earshot
