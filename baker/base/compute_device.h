// All that a stage sees of a GPU: it names a shader, and fills and reads that shader's buffers. No Vulkan
// shows here, so the bake builds without it.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "baker/base/support/user_error.h"

namespace earshot {

class DeviceError : public UserError {
 public:
  using UserError::UserError;
};

/// A shader declares `layout(local_size_x_id = 0) in;` and gets this many. Every device allows it.
constexpr uint32_t kComputeGroupSize = 128;

/// A storage buffer. The shader's bindings count them from 0.
struct BufferSpec {
  /// An output starts each run as zeros.
  enum Use { kInput, kOutput } use = kInput;
  size_t capacity = 0;  ///< Bytes.
};

struct ComputeLimits {
  size_t bufferBytes = 0;
  size_t invocations = 0;  ///< In one run.
};

/// One shader with buffers of its own. Two jobs can take turns, so that the device works on one while the
/// other is read and filled. Keep a run short: real GPUs reset after seconds, and lavapipe silently ends a
/// loop after 65,535 turns. Everything here throws DeviceError.
class ComputeJob {
 public:
  virtual ~ComputeJob() = default;

  /// Where to write an input before start(), or to read an output after finish().
  template <class Element>
  std::span<Element> buffer(size_t binding) {
    const std::span<std::byte> bytes = bytesOf(binding);
    return {reinterpret_cast<Element*>(bytes.data()), bytes.size() / sizeof(Element)};
  }

  /// `usedBytes` says how much of each buffer to send or fetch; an input with 0 keeps what an earlier run
  /// sent. `constants` are the push constants, 32 at most. Invocations are rounded up to whole groups, so the
  /// shader must check its own index.
  virtual void start(size_t invocations, std::span<const size_t> usedBytes,
                     std::span<const uint32_t> constants) = 0;

  /// Waits for the run, if one was started.
  virtual void finish() = 0;

 private:
  virtual std::span<std::byte> bytesOf(size_t binding) = 0;
};

/// It must outlive its jobs. One thread uses it at a time.
class ComputeDevice {
 public:
  virtual ~ComputeDevice() = default;

  virtual ComputeLimits limits() const = 0;

  /// A job that runs shaders/`shader`.comp.
  virtual std::unique_ptr<ComputeJob> makeJob(std::string_view shader,
                                              std::span<const BufferSpec> buffers) = 0;
};

}  // namespace earshot
