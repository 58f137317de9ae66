#include "runtime/paths/propagation/router.h"

#include "runtime/core/failure.h"

namespace earshot {
namespace {

/// Floats lose the margin round corners beyond this.
constexpr double kLongestPathInVoxels = 32768;

}  // namespace

void checkSolverConfig(const EarshotSolverConfig& config) {
  requireArgument(config.capacity >= 256 && config.capacity <= 1U << 24,
                  "capacity must be from 256 to 16777216");
  requireArgument(isKnown(config.method, EARSHOT_METHOD_MAP), "unknown method");
  requireArgument(isKnown(config.elevation, EARSHOT_ELEVATION_TALLEST_OPENING), "unknown elevation rule");
  requireArgument(config.longest_path > 0, "longest_path must be above 0");
  requireArgument(!std::isnan(config.lowest_level), "lowest_level must be a number");
  requireArgument(config.largest_distance >= 0, "largest_distance must not be negative");
  requireArgument(isWithin(config.diffraction_scale, 0, 100), "diffraction_scale must be from 0 to 100");
  requireArgument(config.diffraction_cap >= 0, "diffraction_cap must not be negative");
  requireArgument(isWithin(config.temperature, -100, 100), "temperature must be from -100 to 100");
  requireArgument(isWithin(config.humidity, 0, 100), "humidity must be from 0 to 100");
}

Router::Router(const Scene& scene, const EarshotSolverConfig& config, Memory* memory)
    : scene_(scene), flood_(memory), route_(memory) {
  checkSolverConfig(config);
  if (!scene.hasLevel()) throw Failure(EARSHOT_NOT_FOUND, "the file holds no level: bake it with a mesh");
  if (config.method == EARSHOT_METHOD_VOLUME && !scene.hasVoxels()) {
    throw Failure(EARSHOT_NOT_FOUND, "the file holds maps alone, and the volume solver needs voxels");
  }
  if (config.method == EARSHOT_METHOD_MAP || !scene.hasVoxels()) {
    mapSolver_.emplace(memory);
  } else {
    volumeSolver_.emplace(config.capacity, flood_, memory);
  }
  configure(config);
}

void Router::configure(const EarshotSolverConfig& config) {
  checkSolverConfig(config);
  request_.longest = std::min({double{config.longest_path}, std::pow(10.0, -config.lowest_level / 20.0),
                               kLongestPathInVoxels * scene_.level().voxelSize});
  request_.budget = config.budget > 0 ? config.budget : RouteRequest{}.budget;
  request_.elevation = static_cast<ElevationRule>(config.elevation);
}

Placement Router::place(const LevelView& view, Vec3 point) const {
  const double edge = 2.0 * kMaxVoxelIndex * scene_.level().voxelSize;
  const bool isOffTheGrid = std::max({std::abs(point.x), std::abs(point.y), std::abs(point.z)}) > edge;
  if (isOffTheGrid) return {Placement::kOffTheGrid, point};
  return scene_.hasVoxels() ? placeInAir(view, point) : Placement{Placement::kInAir, point};
}

void Router::start(const Placement& listener, const Placement& source, Care care) {
  request_.care = care;
  request_.listener = listener.point;
  request_.source = source.point;
  route_.points.clear();
  route_.work = 1;
  stage_ = Stage::kDone;
  const Placement::Kind worse = std::max(listener.kind, source.kind);
  if (worse == Placement::kOffTheGrid || distance(listener.point, source.point) > request_.longest) {
    route_.status = RouteStatus::kOutOfRange;
  } else if (worse > Placement::kMoved) {
    route_.status = worse == Placement::kBuried ? RouteStatus::kBlocked : RouteStatus::kNotLoaded;
  } else if (volumeSolver_) {
    volumeSolver_->start(request_);
    stage_ = Stage::kInVolume;
  } else if (mapSolver_) {
    mapSolver_->start(request_);
    stage_ = scene_.hasVoxels() ? Stage::kStartingFlood : Stage::kOnMaps;
  }
}

void Router::startNext(double longest) {
  assert(stage_ == Stage::kDone && isAudible(route_.status));
  route_.status = RouteStatus::kOutOfRange;
  if (!volumeSolver_) return;
  volumeSolver_->startNext(longest);
  stage_ = Stage::kInVolume;
}

bool Router::advance(const LevelView& view, uint64_t until) {
  if (stage_ == Stage::kInVolume && volumeSolver_ && volumeSolver_->advance(view, until, route_))
    stage_ = Stage::kDone;
  if (stage_ == Stage::kStartingFlood || stage_ == Stage::kFlooding) floodBeforeMaps(view, until);
  if (stage_ == Stage::kOnMaps && mapSolver_ && view.spent() < until) {
    const MapSource source{scene_.level(), scene_.maps(), scene_.hasVoxels() ? &view : nullptr};
    uint64_t ticks = 0;
    if (mapSolver_->advance(source, until - view.spent(), ticks, route_)) stage_ = Stage::kDone;
    view.spend(ticks);
  }
  return stage_ == Stage::kDone;
}

void Router::floodBeforeMaps(const LevelView& view, uint64_t until) {
  const double size = scene_.level().voxelSize;
  if (std::exchange(stage_, Stage::kFlooding) == Stage::kStartingFlood)
    flood_.start(view, floorToInt(request_.listener / size), floorToInt(request_.source / size),
                 request_.longest / size);
  const std::optional<Connection> connection = flood_.advance(view, until);
  if (!connection) return;
  const std::optional<RouteStatus> status = statusOf(*connection);
  route_.status = status.value_or(RouteStatus::kUndecided);
  stage_ = status ? Stage::kDone : Stage::kOnMaps;
}

}  // namespace earshot
