#include "runtime/reverb/echoes.h"

#include <cassert>

namespace earshot {
namespace {

constexpr size_t kHistoryRoom = 128 * kMostFieldZones;
/// A zone follows about this many others. They are picked evenly, and the faint more often than their share.
/// With 12, the luck of the pick put up to 5% on a hall's decay.
constexpr size_t kEdgesFollowed = 20;
/// However many zones there are, their responses have begun by then.
constexpr size_t kFewestSteps = 48;

/// Twice the standard deviation of an edge's links, over their mean. With none, short decays came out 4%
/// short.
constexpr float kSpreadOfAnEdge = 0.65F;
/// In metres. However long an edge is, its links differ only by the size of its two zones.
constexpr float kWidestSpread = 4.5F;

}  // namespace

Echoes::Echoes(const Network& network, const Balance& balance, Memory* memory)
    : network_(network),
      balance_(balance),
      history_(kHistoryRoom, memory),
      taps_(memory),
      zones_(kMostFieldZones, memory),
      flows_(kMostFieldZones, memory) {
  taps_.reserve(kMostFieldZones * (2 * (kEdgesFollowed + 2) + 3));
}

uint32_t Echoes::start(const Survey& listener, Field& field) {
  // A step that is longer than the links between zones would slow the sound.
  float seen = 1e-6F, metres = 0;
  for (const Glimpse& glimpse : listener.glimpses()) {
    seen += glimpse.share;
    metres += glimpse.share * glimpse.distance;
  }
  field.metresPerStep = std::clamp(0.8F * metres / seen, 1.6F, 3.2F);
  stepsPerMetre_ = 1 / field.metresPerStep;
  zoneCount_ = field.zones.size();
  steps_ = knots_ = 0;
  taps_.clear();
  const size_t cleared = (kLongestDelay + kLastArrival + 1) * zoneCount_;
  std::fill_n(history_.begin(), cleared, Float4());
  return static_cast<uint32_t>(cleared / 30);
}

void Echoes::addTap(uint32_t from, int delay, Float4 share) {
  assert(delay >= 1 && delay <= static_cast<int>(kLongestDelay) && taps_.size() < taps_.capacity());
  taps_.push_back({share, static_cast<int32_t>(from) - delay * static_cast<int32_t>(zoneCount_)});
}

/// Three taps with the mean and the variance of the zone's links to itself, less `hurry` steps.
void Echoes::addOwnTaps(uint32_t zone, const OwnFlow& own, Float4 share, Float4 hurry) {
  const Float4 one = Float4::all(1), perFlow = one / highest(own.flow, Float4::all(1e-30F)),
               rate = Float4::all(stepsPerMetre_);
  const Float4 whole = own.metres * perFlow * rate;
  const Float4 variance = highest(own.squares * perFlow * rate * rate - whole * whole, {});
  const Float4 mean = highest(whole - hurry, whole * Float4::all(0.3F));
  const int middle = static_cast<int>(std::clamp(middleOf(mean) + 0.5F, 1.0F, kLongestDelay / 2.0F));
  const Float4 off = mean - Float4::all(static_cast<float>(middle));
  const int apart = static_cast<int>(
      std::clamp(std::sqrt(middleOf(variance + off * off)) + 0.99F, 1.0F, static_cast<float>(middle)));
  const Float4 perApart = Float4::all(1 / static_cast<float>(apart));
  const Float4 lean = lowest(highest(off * perApart, Float4::all(-0.98F)), one);
  const Float4 outer = lowest(highest((variance + off * off) * perApart * perApart, magnitudes(lean)), one);
  const Float4 early = share * (outer - lean) * Float4::all(0.5F);
  addTap(zone, middle, share * (one - outer));
  addTap(zone, middle + apart, share * (outer + lean) * Float4::all(0.5F));
  if (apart < middle) addTap(zone, middle - apart, early);
  zones_[zone].feedback = apart < middle ? one : one / highest(one - early, Float4::all(1e-3F));
}

/// Patches by a door get much of their energy from the next zone, and send it straight back. That must not
/// come back ringing as their own zone does. So only as much is taken to flow each way as the net flow and
/// the difference between the two zones call for.
Float4 Echoes::lastingFlow(uint32_t zone, const Network::Edge& edge) const {
  // A flow of less than this share of what the zone holds is left as it is; so is one between zones this
  // alike.
  constexpr float kWeakFlow = 0.004F, kAlike = 0.015F, kLeastKept = 0.1F;
  const Balance::Zone &here = balance_.zone(zone), &there = balance_.zone(edge.from);
  const Float4 flow = edge.flow * there.scale, tiny = Float4::all(1e-30F);
  const Float4 ours = here.held * here.scale / highest(here.size, tiny),
               others = there.held * there.scale / highest(there.size, tiny);
  const Float4 contrast = (ours - others) / highest(ours + others, tiny), alike = Float4::all(kAlike);
  if (flow.first() < kWeakFlow * (here.held * here.scale).first() ||
      std::abs(contrast.first()) < alike.first() / 4)
    return flow;
  const auto theirs = std::span(network_.edges)
                          .first(network_.firstEdge[edge.from + 1])
                          .subspan(network_.firstEdge[edge.from]);
  const auto back = std::ranges::find(theirs, zone, &Network::Edge::from);
  if (back == theirs.end()) return flow;
  // A least-squares blend of that with the flow as it is, which wins where the contrast is too slight to tell
  // by.
  const Float4 net = (back->flow * here.scale - flow) * others / highest(ours + others, tiny);
  const Float4 lasting = (net * contrast + flow * alike * alike) / (contrast * contrast + alike * alike);
  const Float4 one = Float4::all(1),
               kept = lowest(highest(lasting / highest(flow, tiny), Float4::all(kLeastKept)), one);
  // Along a corridor a little is always sent back, and to heed that made decays 5% too long.
  constexpr float kGreat = 0.5F;
  const Float4 slightness = (kept - Float4::all(kGreat)) / Float4::all(1 - kGreat);
  return flow * mix(kept, one, lowest(highest(slightness, {}), one));
}

uint32_t Echoes::addTaps(uint32_t zone) {
  const std::span edges =
      std::span(network_.edges)
          .subspan(network_.firstEdge[zone], network_.firstEdge[zone + 1] - network_.firstEdge[zone]);
  const auto flowOf = [&](const Network::Edge& edge) { return flows_[edge.from]; };
  const auto weightOf = [&](const Network::Edge& edge) {
    return std::sqrt(total(flowOf(edge) * Float4(1, 1, 1)).first());
  };
  const Float4 tiny = Float4::all(1e-30F), one = Float4::all(1);
  const auto metresOf = [&](const Network::Edge& edge) { return edge.metres / highest(edge.flow, tiny); };
  Float4 inflow, inflowMetres, followed, hurry;
  float weights = 0;
  const Balance::Zone& held = balance_.zone(zone);
  OwnFlow own{edges[0].flow * held.scale, edges[0].metres * held.scale, held.squares * held.scale};
  for (const Network::Edge& edge : edges.subspan(1)) {
    flows_[edge.from] = lastingFlow(zone, edge);
    const Float4 returned = edge.flow * balance_.zone(edge.from).scale - flowOf(edge),
                 metres = metresOf(edge);
    inflowMetres = inflowMetres + flowOf(edge) * metres;
    own = {own.flow + returned, own.metres + returned * metres, own.squares + returned * metres * metres};
    inflow = inflow + flowOf(edge);
    weights += weightOf(edge);
  }
  const Float4 perWhole = one / highest(inflow + own.flow + balance_.zone(zone).drive, tiny);
  std::array<std::pair<const Network::Edge*, Float4>, kEdgesFollowed + 2> picked;
  size_t count = 0;
  Float4 followedMetres;
  const float each = edges.size() > kEdgesFollowed + 1 ? weights / kEdgesFollowed : 0;
  float due = each * static_cast<float>(evenlySpread(zone, 2));
  for (const Network::Edge& edge : edges.subspan(1)) {
    const float weight = weightOf(edge);
    due -= std::min(weight, each);
    if (!(weight > 0) || (each > 0 && due >= 0) || count == picked.size()) continue;
    due += each;
    const Float4 flow = flowOf(edge) * Float4::all(std::max(each / weight, 1.0F));
    picked[count++] = {&edge, flow};
    followed = followed + flow;
    followedMetres = followedMetres + flow * metresOf(edge);
  }
  // Those that were picked are made to bring as much as all do, and from as far on average.
  const Float4 scale = inflow / highest(followed, tiny);
  const Float4 stretch = lowest(inflowMetres / highest(followedMetres * scale, tiny), Float4::all(3));
  for (const auto& [edge, flow] : std::span(picked).first(count)) {
    const Float4 steps = metresOf(*edge) * stretch * Float4::all(stepsPerMetre_);
    // Two taps, as far apart as the links of an edge differ in length.
    const float spread = std::min(kSpreadOfAnEdge * middleOf(steps), kWidestSpread * stepsPerMetre_);
    const float apart = std::floor(std::max(spread + 0.5F, 1.0F));
    const float early =
        std::floor(std::clamp(middleOf(steps) + (1 - apart) / 2, 1.0F, kLongestDelay - apart));
    const Float4 late = lowest(highest((steps - Float4::all(early)) / Float4::all(apart), {}), one);
    addTap(edge->from, static_cast<int>(early), flow * scale * perWhole * (one - late));
    addTap(edge->from, static_cast<int>(early + apart), flow * scale * perWhole * late);
    hurry = hurry + flow * highest(one - steps, {});
  }
  // No tap from another zone is shorter than a step. The zone's own make up for it.
  addOwnTaps(zone, own, own.flow * perWhole, hurry * scale / highest(own.flow, tiny));
  zones_[zone].endTap = static_cast<uint32_t>(taps_.size());
  zones_[zone].perArrival = perWhole;
  zones_[zone].left = Float4(1, 1, 1);
  return static_cast<uint32_t>(30 + 2 * edges.size());
}

uint32_t Echoes::step(Field& field, size_t mostTaps, bool& isDone) {
  // Knot k is halfway through step k, so it has half of that step's energy.
  const bool isKnot = static_cast<int>(steps_) == stepOfKnot(knots_);
  Float4* now = &history_[(kLongestDelay + steps_) * zoneCount_];
  const Tap* tap = taps_.data();
  Float4 most;
  for (size_t index = 0; index < zoneCount_; ++index) {
    Zone& zone = zones_[index];
    Float4 sum = steps_ <= kLastArrival ? now[index] * zone.perArrival : Float4(),
           other = Float4::all(1e-20F);
    const Tap* end = taps_.data() + zone.endTap;
    for (; tap + 1 < end; tap += 2) {
      sum = sum + tap[0].share * now[tap[0].offset];
      other = other + tap[1].share * now[tap[1].offset];
    }
    for (; tap < end; ++tap) sum = sum + tap->share * now[tap->offset];
    now[index] = (sum + other) * zone.feedback;
    if (isKnot)
      field.decays[index * kKnotCount + knots_] = highest(zone.left - now[index] * Float4::all(0.5F), {});
    zone.left = zone.left - now[index];
    most = highest(most, zone.left);
  }
  knots_ += isKnot ? 1 : 0;
  ++steps_;
  const bool isSpent = steps_ >= kFewestSteps && steps_ * taps_.size() >= mostTaps;
  isDone = isSpent || knots_ == kKnotCount || (kLongestDelay + steps_ + 1) * zoneCount_ > kHistoryRoom ||
           (steps_ > kLastArrival && allAtMost(most, Float4::all(1e-3F)));
  return static_cast<uint32_t>(2 + zoneCount_ / 3 + taps_.size() / 16);
}

uint32_t Echoes::addTail(uint32_t zone, Field& field) const {
  constexpr size_t kStepsOfSlope = 8;
  const auto energyAt = [&](size_t back) {
    return history_[(kLongestDelay + steps_ - back) * zoneCount_ + zone];
  };
  const std::array<float, 4> left = zones_[zone].left.lanes(), last = (energyAt(1) + energyAt(2)).lanes(),
                             earlier = (energyAt(1 + kStepsOfSlope) + energyAt(2 + kStepsOfSlope)).lanes();
  std::array<float, 4> rate{};
  for (int band = 0; band < kBandCount; ++band) {
    const float mean = std::log1p(last[band] / 2 / std::max(left[band], 1e-7F));
    // A response that is still swelling will fall more steeply than what is left of it suggests.
    const float slope =
        std::log(std::max(earlier[band], 1e-30F) / std::max(last[band], 1e-30F)) / kStepsOfSlope;
    rate[band] = std::clamp(mean + 0.7F * std::clamp(mean - slope, 0.0F, 2 * mean), 1e-4F, 1.0F);
  }
  const auto fallOver = [&](float steps) {
    return Float4(std::exp(-rate[0] * steps), std::exp(-rate[1] * steps), std::exp(-rate[2] * steps));
  };
  if (knots_ == kKnotCount) return 10;
  Float4 now = highest(zones_[zone].left, {}) *
               fallOver(static_cast<float>(stepOfKnot(knots_) - static_cast<int>(steps_)) + 0.5F);
  Float4 fall = fallOver(1);
  int stride = 1;
  for (size_t knot = knots_; knot < kKnotCount; ++knot) {
    field.decays[zone * kKnotCount + knot] = now;
    for (; stride < stepOfKnot(knot + 1) - stepOfKnot(knot); stride *= 2)
      fall = highest(fall * fall, Float4::all(1e-9F));
    now = highest(now * fall, Float4::all(1e-9F));
  }
  return 30;
}

}  // namespace earshot
