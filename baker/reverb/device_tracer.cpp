#include "baker/reverb/device_tracer.h"

#include <algorithm>
#include <bit>

#include "baker/base/support/parallel.h"

namespace earshot {
namespace {

/// Enough to fill a large GPU, and some milliseconds of its time.
constexpr size_t kMostOriginsInARun = 1 << 16;
/// The shader's mark on an origin that took too many turns.
constexpr uint8_t kLeftToTheProcessor = 255;

using DeviceSquare = std::array<int32_t, 4>;
static_assert(sizeof(RayOrigin) == 48 && sizeof(RayEnding) == 16, "as shaders/reverb.comp has them");

}  // namespace

DeviceTracer::DeviceTracer(ComputeDevice& device)
    : device_(device), originsInARun_(std::min(kMostOriginsInARun, device.limits().invocations)) {
  makeJob(4 * rayDirections().size(), 1);
}

void DeviceTracer::makeJob(size_t slotCount, size_t squareCount) {
  slotRoom_ = std::min(std::max(slotRoom_, 2 * slotCount), device_.limits().bufferBytes / sizeof(Slot));
  squareRoom_ = std::max({squareRoom_, squareCount, size_t{4096}});
  const std::array<BufferSpec, 4> buffers{
      {{BufferSpec::kInput, slotRoom_ * sizeof(Slot)},
       {BufferSpec::kInput, squareRoom_ * sizeof(DeviceSquare)},
       {BufferSpec::kInput, originsInARun_ * sizeof(RayOrigin)},
       {BufferSpec::kOutput, originsInARun_ * kEndingsPerOrigin * sizeof(RayEnding)}}};
  job_.reset();
  job_ = device_.makeJob("reverb", buffers);
}

void DeviceTracer::setScene(const RayScene& scene) {
  scene_ = &scene;
  size_t slotCount = rayDirections().size();
  for (const RaySquare* square : scene.squares)
    slotCount += square ? square->tree.size() + square->anchors.size() : 0;
  fits_ = slotCount * sizeof(Slot) <= device_.limits().bufferBytes;
  if (!fits_) return;
  if (slotCount > slotRoom_ || scene.squares.size() > squareRoom_) makeJob(slotCount, scene.squares.size());

  unsentSlots_ = 0;
  const auto send = [&](std::span<const Slot> slots) {
    std::ranges::copy(slots, job_->buffer<Slot>(0).subspan(unsentSlots_).begin());
    unsentSlots_ += slots.size();
    return slots.empty() ? 0 : static_cast<int32_t>(unsentSlots_ - slots.size());
  };
  send(rayDirections());
  unsentSquares_ = 0;
  for (const RaySquare* square : scene.squares) {
    job_->buffer<DeviceSquare>(1)[unsentSquares_++] =
        square ? DeviceSquare{send(square->tree), send(square->anchors),
                              static_cast<int32_t>(square->anchors.size()), square->base}
               : DeviceSquare{};
  }
}

void DeviceTracer::trace(std::span<const RayOrigin> origins, std::span<RayEnding> endings) {
  for (size_t first = 0; fits_ && first < origins.size(); first += originsInARun_) {
    const size_t count = std::min(originsInARun_, origins.size() - first);
    std::ranges::copy(origins.subspan(first, count), job_->buffer<RayOrigin>(2).begin());
    const std::array<size_t, 4> used{unsentSlots_ * sizeof(Slot), unsentSquares_ * sizeof(DeviceSquare),
                                     count * sizeof(RayOrigin),
                                     count * kEndingsPerOrigin * sizeof(RayEnding)};
    unsentSlots_ = unsentSquares_ = 0;
    const auto word = [](auto value) { return std::bit_cast<uint32_t>(value); };
    const RayScene& scene = *scene_;
    job_->start(
        count, used,
        std::array{word(scene.low.x), word(scene.low.y), word(scene.size.x), word(scene.size.y),
                   word(scene.side), word(scene.bottom), word(scene.top), static_cast<uint32_t>(count)});
    job_->finish();
    std::ranges::copy(job_->buffer<RayEnding>(3).first(count * kEndingsPerOrigin),
                      endings.subspan(first * kEndingsPerOrigin).begin());
  }
  parallelRanges(origins.size(), [&](size_t first, size_t end) {
    for (size_t i = first; i < end; ++i) {
      if (!fits_ || endings[i * kEndingsPerOrigin].kind == kLeftToTheProcessor)
        traceNatively(*scene_, origins.subspan(i, 1), endings.subspan(i * kEndingsPerOrigin));
    }
  });
}

}  // namespace earshot
