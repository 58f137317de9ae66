#include <fmt/core.h>

#include "baker/audio/sources/source_integral.h"
#include "baker/base/files/atomic_file.h"
#include "baker/base/files/output_guard.h"
#include "baker/base/support/user_error.h"
#include "baker/cli/command.h"
#include "baker/input/settings/source_reader.h"
#include "baker/tools/plot/curve_plot.h"
#include "earshot/extent.hpp"

namespace earshot {
namespace {

class CurveCommand : public Command {
 public:
  void declare(Options& options) override {
    std::vector<std::string> models = derivedModelNames();
    models.insert(models.end(), {"point", "endless-line"});
    options.add("--length", length_, "The source's length in metres")
        .required()
        .shownAs("L")
        .within(0.001, 1e6);
    options.add("--width", width_, "An area's other side (default 0: a line)").shownAs("W").within(0, 1e6);
    options.add("--model", model_, "How the level falls").required().oneOf(models);
    options.add("--distances", distances_, "Metres, on the perpendicular through the middle")
        .shownAs("A,B,C")
        .within(0, 1e9);
    options.add("--frequency", hertz_, "For a coherent source").shownAs("HZ").within(1, 1e5);
    options.add("--coherence", coherence_, "Mix in this share of the coherent model")
        .shownAs("0..1")
        .within(0, 1);
    options.flag("--mix-db", mixInDecibels_, "Mix the two in decibels");
    options.add("--offset", offset_, "Shift the curve").shownAs("DB").within(-120, 120);
    options.add("--min-distance", least_, "Nearer counts as this (default 0.1)")
        .shownAs("M")
        .within(0.001, 1e6);
    options.flag("--point-normalised", isNormalised_,
                 "Give the gain times the distance, for a mixer that applies 1/D");
    options.flag("--linear", isLinear_, "Add a column with the linear gain");
    options.add("--plot", plotFile_, "Draw the model beside the integral and 1/D").shownAs("OUT.png");
    options.example("earshot curve --length 60 --model three-piece --distances 1,10,100 --plot river.png");
  }

  int run() override {
    if (distances_.empty() && !plotFile_) throw UsageError("give --distances, --plot or both");
    if (!hertz_ && (model_ == "coherent" || coherence_ > 0))
      throw UsageError("a coherent source needs --frequency HZ");
    if (plotFile_) requireSafeOutputs({{*plotFile_, OutputKind::kPicture}}, {});
    if (width_ > 0 && !model_.starts_with("area")) {
      std::fputs(fmt::format("warning: the model {} takes no account of --width; area-refined does\n", model_)
                     .c_str(),
                 stderr);
    }
    if (!(coherence_ > 0) && (mixInDecibels_ || (hertz_ && model_ != "coherent")))
      std::fputs("warning: --frequency and --mix-db have no effect here without --coherence\n", stderr);
    const api::Extent extent = makeExtent();
    const LevelCurve level = [&](double range) {
      const uint32_t form = EARSHOT_GAIN_DB | (isNormalised_ ? EARSHOT_GAIN_POINT_NORMALISED : 0);
      return extent.gain({0, 0, std::max(range, least_)}, hertz_.value_or(1000), form);
    };
    if (plotFile_) writeFileAtomically(*plotFile_, plotCurves(plotOf(level)));
    if (!distances_.empty()) fmt::print("distance,gain_db{}\n", isLinear_ ? ",gain" : "");
    for (const double range : distances_) {
      fmt::print("{},{:.4f}{}\n", range, level(range),
                 isLinear_ ? fmt::format(",{:.6g}", std::pow(10.0, level(range) / 20)) : "");
    }
    return 0;
  }

 private:
  api::Extent makeExtent() const {
    const std::array<EarshotVec3, 2> ends{{{-length_ / 2, 0, 0}, {length_ / 2, 0, 0}}};
    const std::vector<std::string>& derived = derivedModelNames();
    EarshotExtentConfig config = earshot_extent_config();
    config.shape = model_.starts_with("area") ? EARSHOT_EXTENT_AREA : EARSHOT_EXTENT_LINE;
    config.points = ends.data();
    config.point_count = 2;
    config.edges[0].x = length_;
    config.edges[1].y = width_;
    config.model = model_ == "endless-line" ? EARSHOT_CURVE_ENDLESS_LINE
                   : model_ == "point"
                       ? EARSHOT_CURVE_POINT
                       : static_cast<EarshotCurveModel>(std::ranges::find(derived, model_) - derived.begin());
    config.offset_db = offset_;
    config.min_distance = least_;
    std::ranges::fill(config.coherence, static_cast<float>(coherence_));
    config.mix_in_db = mixInDecibels_;
    return api::Extent(config);
  }

  double integralAt(double range) const {
    const Outline outline{length_, width_};
    if (model_ == "coherent") return integratedGain(outline, range, hertz_);
    if (model_ == "coherent-broadband") return integratedBroadbandGain(length_, range);
    const double diffuse = integratedGain(outline, range);
    if (coherence_ == 0) return diffuse;
    const double coherent = integratedGain(outline, range, hertz_);
    return mixInDecibels_ ? diffuse * std::pow(coherent / diffuse, coherence_)
                          : std::lerp(diffuse, coherent, coherence_);
  }

  CurvePlot plotOf(const LevelCurve& level) const {
    const auto decibels = [this](double gain, double range) {
      return 20 * std::log10(isNormalised_ ? gain * range : gain);
    };
    const bool isCoherent = model_.starts_with("coherent") || coherence_ > 0;
    CurvePlot plot;
    plot.title = width_ > 0 ? fmt::format("An area of {:g} by {:g} m", length_, width_)
                            : fmt::format("A line of {:g} m", length_);
    if (isCoherent && hertz_) plot.title += fmt::format(" at {:g} Hz", *hertz_);
    plot.modelName = model_;
    plot.levelName = isNormalised_ ? "Decibels beside a point" : "Level in decibels";
    plot.model = level;
    plot.integral = [=, this](double range) {
      return offset_ + decibels(integralAt(std::max(range, least_)), std::max(range, least_));
    };
    plot.point = [=](double range) { return decibels(1 / range, range); };
    plot.nearest = std::max(least_, length_ / 1000);
    plot.farthest = 10 * std::max(length_, isCoherent ? length_ * length_ * hertz_.value_or(8000) / 343 : 0);
    for (const double range : distances_) {
      plot.nearest = std::min(plot.nearest, std::max(range, least_));
      plot.farthest = std::max(plot.farthest, range);
    }
    plot.marks = distances_;
    return plot;
  }

  double length_ = 0, width_ = 0, coherence_ = 0, offset_ = 0, least_ = 0.1;
  std::string model_;
  std::vector<double> distances_;
  std::optional<double> hertz_;
  std::optional<std::filesystem::path> plotFile_;
  bool mixInDecibels_ = false, isNormalised_ = false, isLinear_ = false;
};

const RegisterCommand<CurveCommand> kCurveCommand("curve",
                                                  "Print how a line or an area's level falls with distance");

}  // namespace
}  // namespace earshot
