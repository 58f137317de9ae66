#pragma once

#include <atomic>

#include "baker/api/given_files.h"
#include "baker/api/memory_cache.h"
#include "baker/api/part_tree.h"
#include "baker/bake.h"

struct EarshotBaker {
  /// Throws Failure if the config is unsound.
  explicit EarshotBaker(const EarshotBakerConfig& given);

  void setSettings(std::string_view text);
  /// Fills `file` and `warnings`.
  earshot::BakeFigures bake(const EarshotBakeConfig& wanted);

  const EarshotBakerConfig config;
  earshot::GivenFiles files;
  earshot::BakeSettings settings;
  earshot::PartTree parts;
  earshot::MemoryCache cache;
  std::atomic<bool> isCancelled = false;
  bool isBaking = false;
  /// Set by the Vulkan plug-in.
  std::unique_ptr<earshot::DeviceChoice> (*chooseDevice)(EarshotBakeDevice wanted) = nullptr;

  earshot::Bytes file;
  std::vector<std::string> warnings;
  std::string message;

 private:
  std::unique_ptr<earshot::DeviceChoice> makeDeviceChoice() const;
  earshot::Level assembleParts(const earshot::BakeSettings& normalized);
  earshot::Baked runStages(earshot::BakeOptions options);
};
