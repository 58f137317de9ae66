#pragma once

#include <functional>
#include <utility>

#include <volk.h>

#include "baker/base/vulkan/devices.h"

namespace earshot {

/// Throws DeviceError unless `result` is VK_SUCCESS. `action` completes "Vulkan failed to ...".
void checkVulkan(VkResult result, const char* action);

/// Owns a Vulkan object.
template <class T>
class Handle {
 public:
  Handle() = default;
  Handle(T object, std::function<void(T)> destroy) : object_(object), destroy_(std::move(destroy)) {}
  Handle(Handle&& other) noexcept { *this = std::move(other); }
  Handle& operator=(Handle&& other) noexcept {
    std::swap(object_, other.object_);
    destroy_.swap(other.destroy_);
    return *this;
  }
  ~Handle() {
    if (object_ != VK_NULL_HANDLE) destroy_(object_);
  }

  operator T() const { return object_; }
  const T* address() const { return &object_; }

 private:
  T object_ = VK_NULL_HANDLE;
  std::function<void(T)> destroy_;
};

/// Leaks what a hung device may still be using.
template <class T>
void abandon(std::unique_ptr<T>& inUse) {
  [[maybe_unused]] const T* leaked = inUse.release();
}

/// For the many pairs of the form vkCreateX(parent, info, allocator, out) and vkDestroyX(parent, x,
/// allocator).
template <class Parent, class Info, class T>
Handle<T> createHandle(Parent parent, const Info& info,
                       VkResult(VKAPI_PTR* create)(Parent, const Info*, const VkAllocationCallbacks*, T*),
                       void(VKAPI_PTR* destroy)(Parent, T, const VkAllocationCallbacks*),
                       const char* action) {
  T object = VK_NULL_HANDLE;
  checkVulkan(create(parent, &info, nullptr, &object), action);
  return {object, [parent, destroy](T made) { destroy(parent, made, nullptr); }};
}

}  // namespace earshot
