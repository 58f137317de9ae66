#pragma once

#include <filesystem>
#include <vector>

#include <sndfile.h>

namespace earshot {

/// For each channel of an open file, its place as a bit of WAV's channel mask, or -1 where the file does not
/// say. An Ogg file's channels are taken to have been put in WAV's order.
std::vector<int> readChannelPlaces(const std::filesystem::path& name, SNDFILE* file, const SF_INFO& info);

}  // namespace earshot
