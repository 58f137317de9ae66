// The patches round one listener and the links between them, as the world now is.
#pragma once

#include "runtime/reverb/changes.h"
#include "runtime/reverb/field.h"

namespace earshot {

/// Zones and patches are numbered as in the Field that is being solved.
struct Network {
  static constexpr size_t kMostLinks = 280000, kMostEdges = 60000, kMostGains = 16384;

  explicit Network(Memory* memory);

  struct Link {
    float area = 0;
    uint16_t from = 0;
    uint16_t gain = 0;
  };
  /// All that flows into a zone from one other. A zone's first edge is from itself.
  struct Edge {
    uint32_t from = 0;
    Float4 flow;
    Float4 metres;  ///< The flow times how far it came.
  };
  struct Patch {
    Float4 gain;  ///< What it gives off from a square metre, for each unit that falls on it.
    float sky = 0;
    uint32_t zone = 0;
  };

  /// What is left at the end of a link. The last lane is its length.
  Vector<Float4> gains;
  Vector<Link> links;
  Vector<uint16_t> edgeOfLink;  ///< Within the zone.
  Vector<Edge> edges;
  Vector<Patch> patches;
  Vector<uint32_t> firstLink, firstEdge;  ///< By patch and by zone, with one more at the end.
};

/// Chooses the zones that a listener's sound reaches, loudest first, and then joins them up.
class NetworkBuilder {
 public:
  NetworkBuilder(const ReverbModel& model, Network& network, Memory* memory);

  void start(const ReverbView& view, const Survey& listener, size_t mostLinks);
  // Each does one zone, and returns whether it has done them all.
  bool choose(const ReverbView& view, const Changes& changes, Field& field);
  bool join(const ReverbView& view, const Changes& changes, const Field& field);

 private:
  struct Waiting {
    ZoneName name;
    float power = 0;
    float perArea = 0;  ///< Turns that into what it gives off from a square metre. 0 if it is not loaded.

    float radiosity() const { return power * perArea; }
  };
  /// How a zone's bundle enters the network.
  struct Route {
    uint32_t firstPatch = 0, patchCount = 0;  ///< Of the other zone; none if that is not in the field.
    uint16_t edge = 0;
    bool isPlain = true, isWall = false, isSky = false;
    Crossing crossing;
  };
  struct Place {
    Vec3f at;        ///< Of a patch's anchor, from the listener.
    uint32_t sides;  ///< A bit for each plug.
    Float4 reflected;
    Float4 perPassed;  ///< Turns what its wall lets by into the strength of a link.
  };

  float standInFor(ZoneName missing, ZoneName own) const;
  void offer(const ReverbView& view, ZoneName zone, float power);
  void admit(const ReverbView& view, const Changes& changes, Waiting zone, Field& field);
  uint16_t edgeFrom(uint32_t zone);
  void routeBundles(const ReverbView& view, const Changes& changes, const Field& field,
                    std::span<const ReverbRows::Bundle> bundles);
  float joinLinks(const Changes& changes, const Field& field, std::span<const ReverbRows::Link> links,
                  float keptInZone);
  void addLink(float area, uint32_t from, int lengthCode, uint16_t edge);
  void addLink(float area, uint32_t from, int lengthCode, uint16_t edge, Float4 factor);

  Network& network_;
  GridIndex offered_;
  Vector<Waiting> powers_;
  Vector<uint32_t> waiting_;  ///< Those of `powers_` that are loud enough, and not yet chosen.
  Vector<Route> routes_;
  Vector<Place> places_;
  Vector<uint32_t> edgeFromZone_;
  std::array<float, kAreaCodes> areas_{};
  size_t mostLinks_ = 0, linksChosen_ = 0, bundlesChosen_ = 0;
};

}  // namespace earshot
