#pragma once

#include "baker/base/compute_device.h"
#include "baker/reverb/ray_scene.h"

namespace earshot {

/// Traces with shaders/reverb.comp, to the bits that traceNatively() gives.
class DeviceTracer {
 public:
  explicit DeviceTracer(ComputeDevice& device);

  /// The scene must last until the next call. One that is too large for the device is traced natively.
  void setScene(const RayScene& scene);
  void trace(std::span<const RayOrigin> origins, std::span<RayEnding> endings);

 private:
  void makeJob(size_t slotCount, size_t squareCount);

  ComputeDevice& device_;
  std::unique_ptr<ComputeJob> job_;
  size_t originsInARun_, slotRoom_ = 0, squareRoom_ = 0;
  const RayScene* scene_ = nullptr;
  bool fits_ = false;
  size_t unsentSlots_ = 0, unsentSquares_ = 0;
};

}  // namespace earshot
