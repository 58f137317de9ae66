#include "runtime/reverb/field_solver.h"

namespace earshot {
namespace {

/// Half as many put a tenth of a decibel on the median error, and more on what is heard through a door.
constexpr size_t kListenerRays = 1536;
/// Of edges, summed over the turns that one balancing of the zones may take.
constexpr size_t kMostEdgesBalanced = 150000;

/// An impulse is followed for as many steps as this many taps allow, which is under a millisecond.
constexpr size_t kMostTapsRun = 1100000;
/// About a millisecond's worth, and some twenty rooms.
constexpr size_t kLinksOfADraft = 30000;

}  // namespace

enum class FieldSolver::Stage : uint8_t {
  kSurvey,
  kChanges,
  kChoose,
  kJoin,
  kBegin,
  kLight,
  kSumLeaving,
  kRescale,
  kSteer,
  kStep,
  // These go zone by zone.
  kMeasure,
  kMeasureTimed,
  kScale,
  kScaleAndSteer,
  kSweep,
  kSweepAndSteer,
  kAddTaps,
  kAddTail,
  kFinish
};

FieldSolver::FieldSolver(const Scene& scene, const ReverbModel& model, Memory* memory)
    : survey_(kListenerRays, memory),
      draftSurvey_(kListenerRays / 4, memory),
      changes_(scene, memory),
      network_(memory),
      builder_(model, network_, memory),
      balance_(network_, memory),
      echoes_(network_, balance_, memory) {}

void FieldSolver::start(const ReverbView& view, Vec3 listener, Field& field, bool isDraft) {
  isDraft_ = isDraft;
  stage_ = turn_ = 0;
  survey().start(view, listener);
  changes_.start(listener);
  field.clear();
  field.listener = survey().point();
}

bool FieldSolver::advance(const ReverbView& view, Field& field, uint64_t until) {
  using S = Stage;
  static constexpr std::array kOrder{
      S::kSurvey,        S::kChanges,       S::kChoose,  S::kJoin,    S::kBegin,   S::kLight,
      S::kMeasure,       S::kSumLeaving,    S::kRescale, S::kScale,   S::kSweep,   S::kSweep,
      S::kMeasure,       S::kSumLeaving,    S::kRescale, S::kScale,   S::kSweep,   S::kSweep,
      S::kMeasureTimed,  S::kSumLeaving,    S::kRescale, S::kSteer,   S::kAddTaps, S::kScaleAndSteer,
      S::kSweepAndSteer, S::kSweepAndSteer, S::kStep,    S::kAddTail, S::kFinish};
  while (stage_ < kOrder.size() && view.level().spent() < until) {
    if (!step(kOrder[stage_], view, field)) continue;
    ++stage_;
    turn_ = 0;
  }
  return stage_ == kOrder.size();
}

bool FieldSolver::step(Stage stage, const ReverbView& view, Field& field) {
  const LevelView& meter = view.level();
  const uint32_t turn = turn_++;
  const size_t mostTurns =
      std::clamp<size_t>(kMostEdgesBalanced / (isDraft_ ? 3 : 1) / (network_.edges.size() + 1), 10, 400);
  bool isDone = true;
  switch (stage) {
    case Stage::kSurvey:
      return survey().advance(view);
    case Stage::kChanges:
      return changes_.advance(view);
    case Stage::kChoose:
      if (turn == 0) builder_.start(view, survey(), isDraft_ ? kLinksOfADraft : Network::kMostLinks);
      return builder_.choose(view, changes_, field);
    case Stage::kJoin:
      return builder_.join(view, changes_, field);
    case Stage::kBegin:
      field.outdoors = std::min(survey().sky(), 1.0F);
      balance_.start(field);
      meter.spend(network_.patches.size() / 6 + echoes_.start(survey(), field));
      return true;
    case Stage::kLight: {
      if (turn == survey().glimpses().size()) return true;
      const uint32_t patch =
          balance_.light(view.model(), survey().glimpses()[turn], survey().headings()[turn], field);
      const auto arrive = [&](uint32_t zone, float metres, Float4 energy) {
        echoes_.arrive(zone, metres, energy);
      };
      if (patch != GridIndex::kAbsent) meter.spend(balance_.spread(patch, field, arrive));
      return false;
    }
    case Stage::kSumLeaving:
      meter.spend(balance_.sumLeaving(field));
      return true;
    case Stage::kRescale:
    case Stage::kSteer:
      meter.spend(stage == Stage::kSteer ? balance_.steer(field, isDone)
                                         : balance_.rescale(field, turn, isDone));
      return isDone || turn_ >= mostTurns;
    case Stage::kStep:
      if (!field.zones.empty())
        meter.spend(echoes_.step(field, isDraft_ ? kMostTapsRun / 4 : kMostTapsRun, isDone));
      return isDone;
    default:
      if (turn < field.zones.size()) meter.spend(stepZone(stage, turn, field));
      return turn_ >= field.zones.size();
  }
}

uint32_t FieldSolver::stepZone(Stage stage, uint32_t zone, Field& field) {
  switch (stage) {
    case Stage::kMeasure:
    case Stage::kMeasureTimed:
      return balance_.measure(zone, field, stage == Stage::kMeasureTimed);
    case Stage::kScale:
    case Stage::kScaleAndSteer:
      return balance_.applyScale(zone, field, stage == Stage::kScaleAndSteer);
    case Stage::kSweep:
    case Stage::kSweepAndSteer:
      return balance_.sweep(zone, field, stage == Stage::kSweepAndSteer);
    case Stage::kAddTaps:
      return echoes_.addTaps(zone);
    case Stage::kAddTail:
      return echoes_.addTail(zone, field);
    default:
      return balance_.finish(zone, field);
  }
}

}  // namespace earshot
