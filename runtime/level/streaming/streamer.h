#pragma once

#include "runtime/level/streaming/file_reader.h"

namespace earshot {

/// Decides which columns of a scene are in memory. The cap is kept by the scene's Memory, which throws
/// Failure with EARSHOT_FULL rather than pass it.
class Streamer {
 public:
  Streamer(Scene& scene, FileReader& reader, double radius, Memory* memory);

  EarshotStreamStatus update(std::span<const EarshotVec3> listeners, uint32_t mostColumns);

 private:
  struct Ranked {
    float distance;
    uint32_t column;
    auto operator<=>(const Ranked&) const = default;
  };

  float distanceTo(uint32_t column, std::span<const EarshotVec3> listeners) const;
  void listMissing(std::span<const EarshotVec3> listeners);
  bool loadMakingRoom(Ranked wanted);

  Scene& scene_;
  FileReader& reader_;
  double radius_;
  TileBuilder builder_;
  Vector<Ranked> missing_;
  Vector<Ranked> loaded_;  ///< A heap, with the farthest on top.
};

}  // namespace earshot
