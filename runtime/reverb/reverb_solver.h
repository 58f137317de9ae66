#pragma once

#include "runtime/reverb/field_solver.h"

namespace earshot {

/// A source's glimpses are summed, so it needs fewer rays than a listener, whose rays must find every door.
constexpr size_t kSourceRays = 256;

/// Answers one pair at a time, and keeps the last listener's field.
class ReverbSolver {
 public:
  ReverbSolver(const Scene& scene, const Bands& air, Memory* memory);

  EarshotReverb hear(const World& world, Vec3 listener, Vec3 source);
  float outdoors(const World& world, Vec3 listener);

 private:
  void solve(const ReverbView& view, Vec3 listener);

  ReverbModel model_;
  FieldSolver solver_;
  Field field_;
  Survey survey_;
  std::optional<Vec3> listener_;
  uint64_t state_ = 0;
};

}  // namespace earshot
