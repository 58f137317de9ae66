// Follows an impulse from zone to zone through time.
//
// The steady solution says what share of each zone's energy came from each other zone, and how far it came.
// So a zone's response is a mix of delayed copies of its neighbours', and has a sum of 1. Once the work
// allowed is done, what is still to come is known, and is taken to fall exponentially.
#pragma once

#include "runtime/reverb/balance.h"

namespace earshot {

class Echoes {
 public:
  Echoes(const Network& network, const Balance& balance, Memory* memory);

  // Each of these but arrive() returns its cost in ticks.

  /// Chooses the field's step of time.
  uint32_t start(const Survey& listener, Field& field);
  /// Energy that falls on a zone after one reflection.
  void arrive(uint32_t zone, float metres, Float4 energy) {
    const float step = std::min(metres * stepsPerMetre_, kLastArrival - 1.0F);
    const auto whole = static_cast<size_t>(step);
    const Float4 late = energy * Float4::all(step - static_cast<float>(whole));
    Float4* at = &history_[(kLongestDelay + whole) * zoneCount_ + zone];
    at[0] = at[0] + energy - late;
    at[zoneCount_] = at[zoneCount_] + late;
  }
  /// For each zone in turn, once the balance is measured with its lengths and rescaled.
  uint32_t addTaps(uint32_t zone);
  uint32_t step(Field& field, size_t mostTaps, bool& isDone);
  uint32_t addTail(uint32_t zone, Field& field) const;

 private:
  /// In steps.
  static constexpr size_t kLongestDelay = 32, kLastArrival = 47;

  struct Tap {
    Float4 share;
    int32_t offset = 0;  ///< In the history, from the start of the step that is being made.
  };
  struct Zone {
    uint32_t endTap = 0;
    Float4 perArrival, feedback, left;
  };

  /// What a zone gets from itself, and that times the distance and its square.
  struct OwnFlow {
    Float4 flow, metres, squares;
  };

  void addTap(uint32_t from, int delay, Float4 share);
  void addOwnTaps(uint32_t zone, const OwnFlow& own, Float4 share, Float4 hurry);
  Float4 lastingFlow(uint32_t zone, const Network::Edge& edge) const;

  const Network& network_;
  const Balance& balance_;
  Vector<Float4> history_;  ///< By step, from -kLongestDelay on, and then by zone.
  Vector<Tap> taps_;
  Vector<Zone> zones_;
  Vector<Float4> flows_;  ///< By the zone that they come from, for the zone in hand.
  size_t zoneCount_ = 0, steps_ = 0, knots_ = 0;
  float stepsPerMetre_ = 1;
};

}  // namespace earshot
