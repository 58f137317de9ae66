#include "baker/tools/plot/storey_fields.h"

#include <cassert>

#include <fmt/core.h>

#include "baker/tools/plot/theme.h"
#include "runtime/core/boundary.h"

namespace earshot {
namespace {

/// Where each sample needs a reverb solve of its own, which takes milliseconds.
constexpr int kSolvedSamplesAcross = 48;

std::optional<Heard> heardOf(const EarshotPath& path, int band) {
  const std::span<const EarshotArrival> arrivals(path.arrivals, path.arrival_count);
  if (arrivals.empty() || path.level_db[band] <= EARSHOT_SILENT_DB) return std::nullopt;
  const auto powerOf = [band](const EarshotArrival& arrival) {
    return arrival.weight * std::pow(arrival.gain[band] / std::max(arrival.distance, 0.1F), 2);
  };
  return Heard{path.level_db[band], fromC(std::ranges::max(arrivals, {}, powerOf).direction)};
}

MakeListener levelListeners(const PlotSubject& subject, const FieldRequest& request, Vec3 source) {
  return [&subject, request, source] {
    const auto solver = std::make_shared<api::Solver>(subject.makeSolver(request.method));
    return [&subject, request, source, solver](PlanPoint at) {
      return heardOf(subject.query(*solver, {at.x, at.y, request.z}, source), request.band);
    };
  };
}

MakeListener reverbListeners(const PlotSubject& subject, const FieldRequest& request,
                             std::optional<Vec3> source) {
  return [&subject, request, source] {
    const auto solver = std::make_shared<api::ReverbSolver>(subject.makeReverbSolver());
    return [&subject, request, source, solver](PlanPoint at) -> std::optional<Heard> {
      // Level and decay are the same both ways. With the ends swapped, one solve serves the whole storey.
      const Vec3 here{at.x, at.y, request.z};
      const EarshotReverb reverb = subject.query(*solver, source.value_or(here), here);
      const double level = reverb.level_db[request.band], decay = reverb.decay_s[request.band];
      if (request.kind == FieldKind::kReverbLevel) return Heard{level};
      if (level < FieldScale::heardLevel().least || decay <= 0) return std::nullopt;
      return Heard{std::log2(decay)};
    };
  };
}

}  // namespace

void addField(const PlotSubject& subject, const FieldRequest& request, Picture& picture) {
  std::string what = "heard";
  if (request.kind == FieldKind::kHeardLevel) {
    assert(picture.source);
    picture.makeListener = levelListeners(subject, request, picture.source.value_or(Vec3{}));
  } else {
    subject.requireReverb();
    const bool isLevel = request.kind == FieldKind::kReverbLevel;
    picture.makeListener = reverbListeners(subject, request, picture.source);
    picture.scale = isLevel ? FieldScale::reverbLevel() : FieldScale::decayTime();
    if (!picture.source) picture.scale.samplesAcross = kSolvedSamplesAcross;
    picture.hasArrows = false;
    what = std::string(isLevel ? "reverb" : "decay time") + (picture.source ? "" : " of a sound made there,");
  }
  picture.levelLabel = fmt::format("{} at z {:.4g} m, {}", what, request.z, theme::kBandNames[request.band]);
}

}  // namespace earshot
