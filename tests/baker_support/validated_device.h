#pragma once

#include <gtest/gtest.h>

#include "baker/base/vulkan/devices.h"

namespace earshot {

/// The best Vulkan device. Any message from the validation layers fails the test.
inline std::unique_ptr<ComputeDevice> validatedDevice() {
  prepareVulkanEnvironment(0);
  return openDevice({{}, [](const std::string& message) { ADD_FAILURE() << message; }}).device;
}

}  // namespace earshot
