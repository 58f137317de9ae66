#include "runtime/level/streaming/streamer.h"

#include <limits>

#include "runtime/core/failure.h"

namespace earshot {

Streamer::Streamer(Scene& scene, FileReader& reader, double radius, Memory* memory)
    : scene_(scene),
      reader_(reader),
      radius_(radius),
      builder_(scene.level(), memory),
      missing_(memory),
      loaded_(memory) {
  // Taken now, as there may be no room for them once the columns have filled the cap.
  missing_.reserve(scene.columns().entries().size());
  loaded_.reserve(scene.columns().entries().size());
}

float Streamer::distanceTo(uint32_t column, std::span<const EarshotVec3> listeners) const {
  const double width = kTileSize * scene_.level().voxelSize;
  const auto& key = scene_.columns().entries()[column].id.key;
  const auto gap = [width](double at, int32_t cell) {
    return std::max(0.0, std::abs(at - (cell + 0.5) * width) - width / 2);
  };
  double nearest = std::numeric_limits<float>::max();
  for (const EarshotVec3 listener : listeners)
    nearest = std::min(nearest, length(Vec3{gap(listener.x, key[0]), gap(listener.y, key[1]), 0}));
  return static_cast<float>(nearest);
}

void Streamer::listMissing(std::span<const EarshotVec3> listeners) {
  const ColumnTable& columns = scene_.columns();
  const double width = kTileSize * scene_.level().voxelSize;
  const double across = 2 * radius_ / width + 2;
  missing_.clear();
  for (size_t i = 0; i < listeners.size(); ++i) {
    // A column is listed by the first listener that wants it.
    const auto consider = [&](uint32_t column) {
      if (column == GridIndex::kAbsent || columns.loaded(column)) return;
      if (distanceTo(column, listeners.subspan(i, 1)) > radius_ ||
          (i > 0 && distanceTo(column, listeners.first(i)) <= radius_))
        return;
      missing_.push_back({distanceTo(column, listeners), column});
    };
    if (across * across >= static_cast<double>(columns.entries().size())) {
      for (uint32_t column = 0; column < columns.entries().size(); ++column) consider(column);
      continue;
    }
    const auto firstCell = [&](double at) {
      return static_cast<int32_t>(std::clamp(std::floor((at - radius_) / width), -1e9, 1e9));
    };
    const Int2 first{firstCell(listeners[i].x), firstCell(listeners[i].y)};
    for (int y = 0; y < across; ++y) {
      for (int x = 0; x < across; ++x) consider(columns.indexOf({first.x + x, first.y + y}));
    }
  }
  std::sort(missing_.begin(), missing_.end());
}

/// False if only nearer columns are left to drop.
bool Streamer::loadMakingRoom(Ranked wanted) {
  ColumnTable& columns = scene_.columns();
  for (int toDrop = 1;; toDrop *= 2) {
    try {
      columns.load(wanted.column, reader_, scene_.level(), builder_);
      loaded_.push_back(wanted);
      std::push_heap(loaded_.begin(), loaded_.end());
      return true;
    } catch (const Failure& failure) {
      if (failure.result() != EARSHOT_FULL) throw;
    }
    const auto canDrop = [&] { return !loaded_.empty() && wanted < loaded_.front(); };
    if (!canDrop()) return false;
    for (int dropped = 0; dropped < toDrop && canDrop(); ++dropped) {
      columns.drop(loaded_.front().column);
      std::pop_heap(loaded_.begin(), loaded_.end());
      loaded_.pop_back();
    }
  }
}

EarshotStreamStatus Streamer::update(std::span<const EarshotVec3> listeners, uint32_t mostColumns) {
  listMissing(listeners);
  EarshotStreamStatus status{};
  if (!missing_.empty()) {
    for (Ranked& column : loaded_) column.distance = distanceTo(column.column, listeners);
    std::make_heap(loaded_.begin(), loaded_.end());
    const size_t count = mostColumns > 0 ? std::min<size_t>(mostColumns, missing_.size()) : missing_.size();
    for (size_t i = 0; i < count && !status.is_capped; ++i) status.is_capped = !loadMakingRoom(missing_[i]);
    listMissing(listeners);
  }
  status.loaded = static_cast<uint32_t>(loaded_.size());
  status.missing = static_cast<uint32_t>(missing_.size());
  return status;
}

}  // namespace earshot
