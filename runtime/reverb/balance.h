// Solves for what each patch gives off once a steady sound has filled the level: acoustic radiosity
// (Kuttruff).
//
// Sweeps over the patches settle how the energy lies within a room in a few turns, but take dozens to find
// how much each room holds. So between sweeps every zone is scaled until what it gets and loses balance,
// which is a small system: coarse-mesh rebalancing, from neutron transport (Lewis and Miller, 1984).
#pragma once

#include "runtime/reverb/network.h"

namespace earshot {

class Balance {
 public:
  struct Zone {
    Float4 drive;         ///< What falls on it after one reflection.
    Float4 driveHeading;  ///< The middle band of that, times its direction at the listener.
    Float4 held;          ///< All that falls on it.
    Float4 size;     ///< Its area over what it reflects. `held` over this is what it gives off, on the whole.
    Float4 leaving;  ///< What goes on to zones of the field, itself included.
    Float4 squares;  ///< Its flow to itself, times the square of how far it came.
    Float4 scale, heading;
    Float4 before, change;  ///< The scale before the last turn, and how that turn changed it.
  };

  Balance(Network& network, Memory* memory);

  void start(Field& field);
  /// Sets a patch's first reflection, and returns its index or GridIndex::kAbsent.
  uint32_t light(const ReverbModel& model, const Glimpse& glimpse, Vec3f heading, Field& field);

  // Each of these returns its cost in ticks.

  /// Calls `arrive(zone, metres, energy)` for what a lit patch sends on.
  template <class Arrive>
  uint32_t spread(uint32_t patch, const Field& field, const Arrive& arrive) {
    const Float4 given = field.first[patch] * Float4(1, 1, 1), heading = field.heading[patch];
    for (uint32_t i = network_.firstLink[patch]; i < network_.firstLink[patch + 1]; ++i) {
      const Network::Link link = network_.links[i];
      const Float4 gain = network_.gains[link.gain], passed = gain * Float4::all(link.area);
      drive_[link.from] = drive_[link.from] + passed * given;
      driveHeading_[link.from] = driveHeading_[link.from] + passed.spread<1>() * heading;
      arrive(network_.patches[link.from].zone, (gain + field.first[patch]).spread<3>().first(),
             passed * given);
    }
    return 2 + (network_.firstLink[patch + 1] - network_.firstLink[patch]) / 2;
  }
  /// Sums the flows into a zone, with their lengths if `isTimed`.
  uint32_t measure(uint32_t zone, const Field& field, bool isTimed);
  uint32_t sumLeaving(const Field& field);
  /// One turn over the zones' scales, or their headings. Sets `isSettled`.
  uint32_t rescale(const Field& field, uint32_t turn, bool& isSettled);
  uint32_t steer(const Field& field, bool& isSettled);
  uint32_t applyScale(uint32_t zone, Field& field, bool withHeading);
  uint32_t sweep(uint32_t zone, Field& field, bool withHeading);
  /// Adds the later headings to the first, and the sky to `outdoors`.
  uint32_t finish(uint32_t zone, Field& field);

  const Zone& zone(uint32_t index) const { return zones_[index]; }

 private:
  Network& network_;
  Vector<Zone> zones_;
  Vector<Float4> drive_, driveHeading_, laterHeading_;  ///< By patch.
};

}  // namespace earshot
