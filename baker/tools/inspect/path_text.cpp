#include "baker/tools/inspect/path_text.h"

#include <span>

#include <fmt/core.h>

#include "baker/tools/inspect/to_places.h"
#include "runtime/api/facing.h"
#include "runtime/core/boundary.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {
namespace {

using BandValues = std::span<const float, EARSHOT_BAND_COUNT>;

std::string jsonOf(EarshotVec3 v, int places) {
  return fmt::format("[{}, {}, {}]", toPlaces(v.x, places), toPlaces(v.y, places), toPlaces(v.z, places));
}

std::string jsonOf(BandValues bands) { return jsonOf({bands[0], bands[1], bands[2]}, 2); }

std::string proseOf(EarshotVec3 v) {
  return fmt::format("({}, {}, {})", toPlaces(v.x, 2), toPlaces(v.y, 2), toPlaces(v.z, 2));
}

std::string proseOf(BandValues bands) {
  return fmt::format("{:.1f} / {:.1f} / {:.1f} dB", bands[0], bands[1], bands[2]);
}

std::array<float, EARSHOT_BAND_COUNT> lossOf(const EarshotArrival& arrival) {
  std::array<float, EARSHOT_BAND_COUNT> loss{};
  for (size_t band = 0; band < loss.size(); ++band)
    loss[band] = 20 * std::log10(1 / std::max(arrival.gain[band], 1e-10F));
  return loss;
}

std::string arrivalAsJson(const EarshotArrival& arrival) {
  return fmt::format(R"("distance": {}, "direction": {}, "loss_db": {})", toPlaces(arrival.distance, 4),
                     jsonOf(arrival.direction, 6), jsonOf(lossOf(arrival)));
}

bool isFacing(const EarshotPath& path) {
  return std::ranges::any_of(path.directivity_loss, [](float loss) { return loss != 0; });
}

/// Each with its own level, so that the levels add up in power to the whole.
std::string arrivalsAsJson(const EarshotPath& path) {
  constexpr std::array kKinds{"direct", "diffracted", "transmitted"};
  std::string json;
  for (const EarshotArrival& arrival : std::span(path.arrivals, path.arrival_count)) {
    Bands level{};
    addInPower({&arrival, 1}, level);
    json += fmt::format(R"({}{{"kind": "{}", "distance": {}, "direction": {}, "level_db": {}}})",
                        json.empty() ? "" : ", ", kKinds[arrival.kind], toPlaces(arrival.distance, 4),
                        jsonOf(arrival.direction, 6), jsonOf(level));
  }
  return json;
}

std::string otherRoutesAsProse(const EarshotPath& path) {
  std::string text;
  for (const EarshotArrival& arrival : std::span(path.arrivals, path.arrival_count)) {
    if (arrival.kind == EARSHOT_ARRIVAL_TRANSMITTED || arrival.id == path.arrival.id) continue;
    const auto [azimuth, elevation] = anglesOf(fromC(arrival.direction));
    text +=
        fmt::format("  also {:.2f} m, from azimuth {}°, elevation {}°, with {:.0f}% of the routes' power\n",
                    arrival.distance, toPlaces(azimuth, 0), toPlaces(elevation, 0), 100 * arrival.weight);
  }
  return text;
}

const char* meaningOf(EarshotPathStatus status) {
  switch (status) {
    case EARSHOT_PATH_BLOCKED:
      return "blocked: no air joins the two";
    case EARSHOT_PATH_OUT_OF_RANGE:
      return "out of range: no path is within --longest-path and --lowest-level";
    case EARSHOT_PATH_UNDECIDED:
      return "undecided: the search's budget ran out";
    default:
      return "not loaded: the answer needs a part of the level that is missing";
  }
}

}  // namespace

std::string pathAsJson(const EarshotPath& path) {
  std::string json = fmt::format(R"({{"status": "{}")", earshot_path_status_text(path.status));
  if (path.point_count > 0) {
    json += fmt::format(R"(, {}, "virtual_source": {}, "path": [)", arrivalAsJson(path.arrival),
                        jsonOf(path.virtual_source, 4));
    for (uint32_t i = 0; i < path.point_count; ++i) json += (i > 0 ? ", " : "") + jsonOf(path.points[i], 4);
    json +=
        fmt::format(R"(], "diffraction_db": {}, "air_db": {}, "occluders_db": {})",
                    jsonOf(path.losses.diffraction), jsonOf(path.losses.air), jsonOf(path.losses.occluders));
  }
  if (isFacing(path)) json += fmt::format(R"(, "directivity_db": {})", jsonOf(path.directivity_loss));
  if (path.arrival.opening_width > 0) {
    json +=
        fmt::format(R"(, "opening": {{"width": {:.2f}, "height": {:.2f}, "distance": {:.2f}}})",
                    path.arrival.opening_width, path.arrival.opening_height, path.arrival.opening_distance);
  }
  if (path.wall_count > 0) {
    json += fmt::format(R"(, "transmitted": {{"walls": {}, {}}})", path.wall_count,
                        arrivalAsJson(path.transmitted));
  }
  if (path.arrival_count > 0)
    json += fmt::format(R"(, "level_db": {}, "arrivals": [{}])", jsonOf(path.level_db), arrivalsAsJson(path));
  return json + "}";
}

std::string strayEndsAsProse(const Pair& pair, const EarshotSceneInfo& level) {
  const auto lineFor = [&](const char* name, EarshotVec3 end) -> std::string {
    const bool isOverTheLevel = end.x >= level.low.x && end.x <= level.high.x && end.y >= level.low.y &&
                                end.y <= level.high.y && end.z >= level.low.z;
    if (isOverTheLevel) return "";
    return fmt::format("  the {} is outside the level, which spans {} to {} with Z up\n", name,
                       proseOf(level.low), proseOf(level.high));
  };
  return lineFor("source", pair.source) + lineFor("listener", pair.listener);
}

std::string pathAsProse(const Pair& pair, const EarshotPath& path) {
  std::string text = fmt::format("source {} heard from {}\n", proseOf(pair.source), proseOf(pair.listener));
  if (path.point_count == 0) {
    text += fmt::format("  {}\n", meaningOf(path.status));
  } else {
    const auto [azimuth, elevation] = anglesOf(fromC(path.arrival.direction));
    text += fmt::format("  {}, {:.2f} m, from azimuth {}°, elevation {}°\n",
                        earshot_path_status_text(path.status), path.arrival.distance, toPlaces(azimuth, 0),
                        toPlaces(elevation, 0));
    if (path.status == EARSHOT_PATH_DIFFRACTED) {
      text += "  by way of";
      for (uint32_t i = 1; i + 1 < path.point_count; ++i) text += " " + proseOf(path.points[i]);
      text += '\n';
    }
    text += fmt::format("  loss {} (low / mid / high), distance aside\n", proseOf(lossOf(path.arrival)));
    text += otherRoutesAsProse(path);
  }
  if (path.wall_count > 0) {
    text += fmt::format("  through {} wall{}: {:.2f} m, loss {}\n", path.wall_count,
                        path.wall_count == 1 ? "" : "s", path.transmitted.distance,
                        proseOf(lossOf(path.transmitted)));
  }
  if (path.arrival_count > 0)
    text += fmt::format("  level {} in all, from that at 1 m\n", proseOf(path.level_db));
  return text;
}

}  // namespace earshot
