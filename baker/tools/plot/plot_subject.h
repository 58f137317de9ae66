#pragma once

#include <filesystem>

#include "baker/tools/plot/picture.h"
#include "earshot/reverb.hpp"
#include "earshot/solver.hpp"

namespace earshot {

/// A baked level that is to be drawn, with some of its doors open.
class PlotSubject {
 public:
  /// `scene` and `world` must outlive it. Throws UserError if the file has no level.
  PlotSubject(std::filesystem::path file, const api::Scene& scene, const api::World& world);

  const LevelInfo& level() const;
  bool hasVoxels() const;
  /// With the doors as they stand.
  LevelView view() const;

  api::Solver makeSolver(EarshotMethod method) const;
  EarshotPath query(api::Solver& solver, Vec3 listener, Vec3 source) const;

  /// Throws UserError if the file was baked without it.
  void requireReverb() const;
  api::ReverbSolver makeReverbSolver() const { return api::ReverbSolver(scene_); }
  EarshotReverb query(api::ReverbSolver& solver, Vec3 listener, Vec3 source) const;

  /// The storey that has the most wall.
  size_t mainStorey() const;
  /// A storey, counted from 0, with its title and doors. Throws UserError if there is no such storey.
  Picture blankPicture(size_t storey) const;
  Bytes draw(const Picture& picture) const;

 private:
  std::filesystem::path file_;
  const api::Scene& scene_;
  const api::World& world_;
};

/// Nothing unless the path is audible.
std::optional<PathFigure> figureOf(const EarshotPath& path);

}  // namespace earshot
