#include "baker/tools/render/stage_world.h"

#include "baker/base/support/user_error.h"
#include "baker/tools/render/api_vectors.h"

namespace earshot {

StageWorld::StageWorld(const api::Scene& scene, const Scenario& scenario, size_t points) : points_(points) {
  if (scene.info().mover_count > 0) world_.emplace(scene);
  for (const ScenarioDoor& door : scenario.doors) {
    EarshotMoverId mover = 0;
    if (!world_ || earshot_world_find(world_->get(), door.name.text.c_str(), &mover, nullptr) != EARSHOT_OK) {
      throw UserError(
          door.name.where + ": no door \"" + door.name.text +
          "\" was baked. List it under doors in the bake's settings; earshot info shows those that are.");
    }
    doors_.push_back({door, mover});
  }
  if (!scene.info().has_level) return;
  EarshotTrackerConfig config = earshot_tracker_config();
  config.max_sources = static_cast<uint32_t>(points);
  config.solver = &scenario.paths;
  tracker_.emplace(scene, world_ ? &*world_ : nullptr, config);
  hasReverb_ = scenario.reverb && earshot_scene_has_reverb(scene.get());
  if (hasReverb_) api::addReverb(*tracker_);
}

void StageWorld::placePoint(size_t point, const Placing& placing) {
  const bool isNewlyDirected = placing.directivity != points_[point].directivity;
  points_[point] = {placing};
  if (!tracker_ || !placing.isInLevel) return;
  const auto source = static_cast<uint32_t>(point);
  tracker_->setSource(source, forApi(placing.position));
  if (!placing.directivity) return;
  if (isNewlyDirected) tracker_->setDirectivity(source, *placing.directivity);
  tracker_->setFacing(source, forApi(placing.forward));
}

void StageWorld::moveDoor(Door& door, double time) {
  const KeyValues values = door.script.keys.at(time);
  try {
    if (values.place != door.values.place || values.turn != door.values.turn) {
      world_->place(door.mover, {forApi(door.script.hinge.value_or(Vec3{})), forApi(door.script.axis),
                                 values.turn.x, forApi(values.place)});
    }
    if (values.level != door.values.level) world_->setOpenness(door.mover, static_cast<float>(values.level));
  } catch (const api::Error& fault) {
    throw UserError(door.script.name.where + ": " + fault.what());
  }
  door.values = values;
}

void StageWorld::update(double time, Vec3 listener) {
  for (Door& door : doors_) moveDoor(door, time);
  if (tracker_) {
    tracker_->setListener(0, forApi(listener));
    tracker_->update(static_cast<float>(time - time_));
  }
  time_ = time;
  for (uint32_t index = 0; Point & point : points_) {
    if (tracker_ && point.isInLevel) {
      point.tracked = tracker_->tracked(0, index);
      if (hasReverb_) point.reverb = api::trackedReverb(*tracker_, 0, index);
    } else {
      const Vec3 offset = point.isInLevel ? point.position - listener : point.position;
      point.tracked.arrival_count = 1;
      EarshotArrival& arrival = point.tracked.arrivals[0] = earshot_arrival_direct(forApi(offset));
      if (point.directivity)
        earshot_directivity_gain(point.directivity, forApi(point.forward), forApi(-offset), arrival.gain,
                                 nullptr);
    }
    ++index;
  }
}

}  // namespace earshot
