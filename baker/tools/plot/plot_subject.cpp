#include "baker/tools/plot/plot_subject.h"

#include <fmt/core.h>

#include "baker/base/support/user_error.h"
#include "runtime/api/scene_handle.h"
#include "runtime/core/boundary.h"

namespace earshot {

PlotSubject::PlotSubject(std::filesystem::path file, const api::Scene& scene, const api::World& world)
    : file_(std::move(file)), scene_(scene), world_(world) {
  if (!scene.info().has_level) throw UserError(file_, "it holds tables only; bake it with a mesh");
}

const LevelInfo& PlotSubject::level() const { return scene_.get()->scene.level(); }

bool PlotSubject::hasVoxels() const { return scene_.get()->scene.hasVoxels(); }

LevelView PlotSubject::view() const { return world_.get()->world.view(); }

api::Solver PlotSubject::makeSolver(EarshotMethod method) const {
  EarshotSolverConfig config = earshot_solver_config();
  config.method = method;
  try {
    return api::Solver(scene_, config);
  } catch (const api::Error& fault) {
    throw UserError(file_, fault.what());
  }
}

EarshotPath PlotSubject::query(api::Solver& solver, Vec3 listener, Vec3 source) const {
  return solver.query(toC(listener), toC(source), &world_);
}

void PlotSubject::requireReverb() const {
  if (!earshot_scene_has_reverb(scene_.get()))
    throw UserError(file_, "it holds no reverb; bake it again, without --no-reverb or --maps-only");
}

EarshotReverb PlotSubject::query(api::ReverbSolver& solver, Vec3 listener, Vec3 source) const {
  return solver.query(toC(listener), toC(source), &world_);
}

size_t PlotSubject::mainStorey() const {
  const Scene& scene = scene_.get()->scene;
  const LevelView baked(level(), scene.columns());
  const int shift = level().sizeShifts[0];
  std::vector<int64_t> closed(level().storeys.size());
  for (size_t storey = 0; storey < closed.size(); ++storey) {
    const auto count = [&](const uint64_t* rows) {
      for (int y = 0; y < mapTileSide(shift); ++y) closed[storey] += std::popcount(rows[y]);
    };
    scene.maps().forEachColumn(storey, level(),
                               [&](Int2 column) { count(scene.maps().tile(column, storey, 0, level())); });
    if (!scene.maps().empty()) continue;
    for (const ChunkEntry& entry : scene.columns().entries()) {
      MapTile tile;
      deriveMapTile(baked, {entry.id.key[0], entry.id.key[1]}, level().storeys[storey], shift, tile);
      count(tile.data());
    }
  }
  return std::ranges::max_element(closed) - closed.begin();
}

Picture PlotSubject::blankPicture(size_t storey) const {
  const size_t count = level().storeys.size();
  if (count == 0) throw UserError(file_, "it has no storey to draw; give the storeys in the settings file");
  if (storey >= count)
    throw UserError(file_, fmt::format("it has no storey {}: the top one is {}", storey + 1, count));
  const Storey band = level().storeys[storey];
  Picture picture{file_.stem().string(),
                  fmt::format("Storey {} of {}, z {:.6g} to {:.6g} m", storey + 1, count,
                              band.bottom * level().voxelSize, band.top * level().voxelSize)};
  picture.storey = storey;
  for (EarshotMoverId id = 0; const Mover& mover : scene_.get()->scene.movers()) {
    picture.doors.push_back({&mover, world_.info(id++).openness > 0});
  }
  return picture;
}

Bytes PlotSubject::draw(const Picture& picture) const {
  const Scene& scene = scene_.get()->scene;
  if (!hasVoxels()) {
    if (scene.maps().empty()) throw UserError(file_, "it ends before its first map");
    return drawPicture(picture, {level(), scene.maps()}, nullptr);
  }
  const LevelView baked(level(), scene.columns()), current = view();
  return drawPicture(picture, {level(), scene.maps(), &baked}, &current);
}

std::optional<PathFigure> figureOf(const EarshotPath& path) {
  if (path.point_count < 2) return std::nullopt;
  PathFigure figure;
  if (path.status == EARSHOT_PATH_DIFFRACTED) figure.virtualSource = fromC(path.virtual_source);
  for (const EarshotVec3 point : std::span(path.points, path.point_count))
    figure.points.push_back(fromC(point));
  return figure;
}

}  // namespace earshot
