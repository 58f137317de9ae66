#include "baker/base/vulkan/instance.h"

#include <algorithm>
#include <span>

#include <fmt/core.h>

namespace earshot {
namespace {

VKAPI_ATTR VkBool32 VKAPI_CALL hearValidation(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                              VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                              const VkDebugUtilsMessengerCallbackDataEXT* data,
                                              void* listener) {
  (*static_cast<ValidationListener*>(listener))(data->pMessage);
  return VK_FALSE;
}

DeviceKind kindOf(VkPhysicalDeviceType type) {
  switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
      return DeviceKind::kDiscrete;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
      return DeviceKind::kIntegrated;
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU:
      return DeviceKind::kVirtual;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
      return DeviceKind::kSoftware;
    default:
      return DeviceKind::kOther;
  }
}

template <class Enumerate>
bool hasExtension(std::string_view name, const Enumerate& enumerate) {
  uint32_t count = 0;
  checkVulkan(enumerate(&count, nullptr), "list the extensions");
  std::vector<VkExtensionProperties> extensions(count);
  checkVulkan(enumerate(&count, extensions.data()), "list the extensions");
  return std::ranges::any_of(extensions, [name](const auto& each) { return each.extensionName == name; });
}

bool loaderHasExtension(std::string_view name) {
  return hasExtension(name, [](uint32_t* count, VkExtensionProperties* into) {
    return vkEnumerateInstanceExtensionProperties(nullptr, count, into);
  });
}

/// One without graphics, if there is one: it does not hold up the desktop.
std::optional<uint32_t> computeFamilyOf(VkPhysicalDevice device) {
  uint32_t count = 0;
  vkGetPhysicalDeviceQueueFamilyProperties(device, &count, nullptr);
  std::vector<VkQueueFamilyProperties> families(count);
  vkGetPhysicalDeviceQueueFamilyProperties(device, &count, families.data());
  std::optional<uint32_t> chosen;
  for (uint32_t i = 0; i < count; ++i) {
    const VkQueueFlags flags = families[i].queueFlags;
    if ((flags & VK_QUEUE_COMPUTE_BIT) && (!chosen || !(flags & VK_QUEUE_GRAPHICS_BIT))) chosen = i;
  }
  return chosen;
}

PhysicalDevice describeDevice(VkPhysicalDevice handle) {
  VkPhysicalDeviceProperties properties;
  vkGetPhysicalDeviceProperties(handle, &properties);
  const uint32_t api = properties.apiVersion;
  const std::string version = fmt::format("{}.{}.{}", VK_API_VERSION_MAJOR(api), VK_API_VERSION_MINOR(api),
                                          VK_API_VERSION_PATCH(api));
  PhysicalDevice device{
      handle, {properties.deviceName, kindOf(properties.deviceType), version}, properties.limits};

  vkGetPhysicalDeviceMemoryProperties(handle, &device.memory);
  for (const VkMemoryHeap& heap : std::span(device.memory.memoryHeaps, device.memory.memoryHeapCount)) {
    if (heap.flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT)
      device.info.memory = std::max(device.info.memory, heap.size);
  }
  const std::optional<uint32_t> family = computeFamilyOf(handle);
  device.computeFamily = family.value_or(0);
  device.isPortability =
      hasExtension(kPortabilitySubset, [handle](uint32_t* count, VkExtensionProperties* into) {
        return vkEnumerateDeviceExtensionProperties(handle, nullptr, count, into);
      });
  if (!family) device.info.lacks = "a compute queue";
  return device;
}

}  // namespace

VulkanInstance::VulkanInstance(ValidationListener validation) : validation_(std::move(validation)) {
  static const VkResult loaded = volkInitialize();
  if (loaded != VK_SUCCESS) throw DeviceError("Vulkan failed to start: its loader is not installed");

  const VkDebugUtilsMessengerCreateInfoEXT messenger{
      .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
      .messageSeverity =
          VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      .messageType =
          VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
      .pfnUserCallback = hearValidation,
      .pUserData = &validation_};
  const VkValidationFeatureEnableEXT synchronization =
      VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
  const VkValidationFeaturesEXT features{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                         .pNext = &messenger,
                                         .enabledValidationFeatureCount = 1,
                                         .pEnabledValidationFeatures = &synchronization};
  const char* layer = "VK_LAYER_KHRONOS_validation";
  std::vector<const char*> extensions;
  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                      .pApplicationName = "earshot",
                                      .apiVersion = VK_API_VERSION_1_0};
  VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                            .pApplicationInfo = &application};
  if (validation_) {
    info.pNext = &features;
    info.enabledLayerCount = 1;
    info.ppEnabledLayerNames = &layer;
    extensions = {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME};
  }
  // The loader hides portability drivers without the first, and their devices need the second.
  if (loaderHasExtension(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
    extensions.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    info.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
  }
  if (loaderHasExtension(VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME))
    extensions.push_back(VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
  info.enabledExtensionCount = extensions.size();
  info.ppEnabledExtensionNames = extensions.data();
  VkInstance instance = VK_NULL_HANDLE;
  checkVulkan(vkCreateInstance(&info, nullptr, &instance), "start");
  volkLoadInstance(instance);
  instance_ = {instance, [](VkInstance made) { vkDestroyInstance(made, nullptr); }};
  if (!validation_) return;
  messenger_ = createHandle(instance, messenger, vkCreateDebugUtilsMessengerEXT,
                            vkDestroyDebugUtilsMessengerEXT, "listen to the validation layers");
}

std::vector<PhysicalDevice> VulkanInstance::devices() const {
  uint32_t count = 0;
  checkVulkan(vkEnumeratePhysicalDevices(instance_, &count, nullptr), "list the devices");
  std::vector<VkPhysicalDevice> handles(count);
  checkVulkan(vkEnumeratePhysicalDevices(instance_, &count, handles.data()), "list the devices");
  std::vector<PhysicalDevice> devices(count);
  std::transform(handles.begin(), handles.begin() + count, devices.begin(), describeDevice);
  return devices;
}

std::vector<DeviceInfo> infosOf(const std::vector<PhysicalDevice>& devices) {
  std::vector<DeviceInfo> infos(devices.size());
  std::ranges::transform(devices, infos.begin(), &PhysicalDevice::info);
  return infos;
}

}  // namespace earshot
