#include "tests/support/audio_scene.h"

#include "runtime/sound/panning/panner.h"
#include "runtime/sound/panning/room_warp.h"

namespace earshot {

Layout layoutOfAngles(const std::string& name, const std::vector<Angles>& angles) {
  Layout layout;
  layout.name = name;
  for (const Angles at : angles) {
    const auto label = static_cast<char>('A' + layout.speakers.size());
    layout.speakers.push_back({String(1, label), at.azimuth, at.elevation, 0, warpToCube(at)});
  }
  return layout;
}

Layout domeLayout() {
  Layout layout = layoutOfAngles("dome", {{30, 0},
                                          {-30, 0},
                                          {0, 0},
                                          {110, 0},
                                          {-110, 0},
                                          {30, 30},
                                          {-30, 30},
                                          {110, 30},
                                          {-110, 30},
                                          {45, -30}});
  layout.speakers.back().lfe = true;
  layout.speakers[0].distance = 2;
  layout.speakers[3].distance = 3;
  return layout;
}

Hrtf plainHrtf() {
  Hrtf hrtf;
  hrtf.radius = 1.4F;
  hrtf.azimuths = 24;
  hrtf.elevations = 7;
  hrtf.taps = 32;
  hrtf.filters.resize(hrtf.taps);
  hrtf.filters[0] = 1;
  for (const double side : {-1, 1}) {
    for (int row = 0; row < hrtf.elevations; ++row) {
      for (int column = 0; column < hrtf.azimuths; ++column) {
        const double facing = side * directionOf({15.0 * column, 30.0 * row - 90}).x;
        hrtf.delays.push_back(static_cast<float>(3e-4 * (1 - facing)));
        hrtf.weights.push_back(static_cast<float>(std::sqrt(0.5 + 0.3 * facing)));
      }
    }
  }
  return hrtf;
}

std::vector<Chunk> audioChunks() {
  const PanningTables tables = buildPanningTables(domeLayout(), 0, heapMemory());
  return {encodeBakedLayout(tables.baked, 0, 0), encodeGainGrid(tables.vbapGrid, 0, 0),
          encodeHrtf(plainHrtf())};
}

const api::Scene& audioScene() {
  static const api::Scene scene(writeContainer(audioChunks(), heapMemory()));
  return scene;
}

}  // namespace earshot
