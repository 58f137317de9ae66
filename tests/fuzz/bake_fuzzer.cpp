// Drives the bake library with calls that the input spells out. Whatever bakes must load, and a rebake must
// give what a fresh bake does.
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

#include <fuzzer/FuzzedDataProvider.h>

#include "earshot/bake.hpp"
#include "earshot/scene.hpp"

namespace earshot {
namespace {

constexpr int kMostCalls = 12, kMostProgressSteps = 12;

/// Mostly a few metres, so that a bake is quick; now and then what no level should hold.
float fuzzedNumber(FuzzedDataProvider& input) {
  constexpr float kOdd[] = {NAN, INFINITY, -INFINITY, 3e38F, -1e12F, 2e5F, 1e-42F, -0.0F};
  const auto byte = input.ConsumeIntegral<uint8_t>();
  return byte >= 248 ? kOdd[byte - 248] : static_cast<float>(byte) / 50;
}

struct FuzzedPart {
  FuzzedPart(FuzzedDataProvider& input, EarshotPartId parent)
      : name(input.ConsumeRandomLengthString(6)), material(input.ConsumeRandomLengthString(6)) {
    positions.resize(3 * input.ConsumeIntegralInRange<size_t>(0, 8));
    for (float& value : positions) value = fuzzedNumber(input);
    indices.resize(3 * input.ConsumeIntegralInRange<size_t>(0, 6));
    for (uint32_t& index : indices)
      index = input.ConsumeIntegralInRange<uint32_t>(0, 64) % (positions.size() / 3 + 1);
    part = api::partOf(name.c_str(), positions, indices);
    part.material = material.c_str();
    part.parent = parent;
    part.role = static_cast<EarshotPartRole>(input.ConsumeIntegral<uint8_t>() % 16 / 5);
    if (input.ConsumeIntegral<uint8_t>() == 1) part.indices = nullptr;
    if (input.ConsumeIntegral<uint8_t>() == 1) part.triangle_count = UINT32_MAX;
    if (input.ConsumeBool()) part.origin = {fuzzedNumber(input), fuzzedNumber(input), fuzzedNumber(input)};
    if (input.ConsumeBool()) part.x_axis = {fuzzedNumber(input) / 4, fuzzedNumber(input) / 4, 0};
  }

  std::string name, material;
  std::vector<float> positions;
  std::vector<uint32_t> indices;
  EarshotPart part{};
};

/// Sizes that are sound but huge would only time out, so the settings here cannot scale the level.
std::string fuzzedSettings(FuzzedDataProvider& input) {
  const std::vector<std::string> lines{"doors = 'a*'",
                                       "ignore = 'b'",
                                       "local_size = 0",
                                       "up = 'y'",
                                       "threshold = 0.1",
                                       "[[storey]]\nfloor = 1\nceiling = 2",
                                       "[[source]]\nname = 's'\nmesh = '*'",
                                       "[[material]]\nmatch = '?'\npreset = 'curtain'"};
  std::string text = "scale = 1\nvoxel_sizes = [0.4, 0.2]\nhrtf = false\nlayouts = []\n";
  const auto chosen = input.ConsumeIntegral<uint8_t>();
  for (size_t i = 0; i < lines.size(); ++i) text += chosen >> i & 1 ? lines[i] + "\n" : "";
  return text + input.ConsumeRandomLengthString(80);
}

/// Nothing if it is refused or cancelled.
std::vector<uint8_t> bakeIfSound(EarshotBaker* baker) {
  EarshotBaked baked{.struct_size = sizeof baked};
  EarshotError error{};
  const EarshotResult result = earshot_baker_bake(baker, nullptr, &baked, &error);
  if (result == EARSHOT_INVALID_ARGUMENT || result == EARSHOT_CANCELLED) return {};
  if (result != EARSHOT_OK) throw api::Error(error);
  const api::Scene scene({baked.bytes, baked.size});
  return {baked.bytes, baked.bytes + baked.size};
}

void fuzzBakers(FuzzedDataProvider& input) {
  int steps = 0;
  EarshotBakerConfig config = earshot_baker_config();
  config.thread_count = 1;
  config.user = &steps;
  config.progress = [](void* user, const char*, float) -> int32_t { return --*static_cast<int*>(user) == 0; };
  const api::Baker keeping(config);
  config.keep_tiles = 0;
  const api::Baker forgetting(config);
  const auto onBoth = [&](auto function, auto... arguments) {
    for (EarshotBaker* baker : {keeping.get(), forgetting.get()}) function(baker, arguments..., nullptr);
  };

  onBoth(earshot_baker_set_settings, "voxel_sizes = [0.4, 0.2]\nhrtf = false\nlayouts = []");
  for (int call = 0; call < kMostCalls && input.remaining_bytes() > 0; ++call) {
    const auto kind = input.ConsumeIntegralInRange(0, 6);
    const auto id = input.ConsumeIntegralInRange<EarshotPartId>(0, 4);
    if (kind <= 2) {
      const FuzzedPart made(input, kind == 0 ? id : 0);
      onBoth(earshot_baker_add, &made.part, nullptr);
    } else if (kind == 3) {
      const FuzzedPart made(input, id / 2);
      onBoth(earshot_baker_replace, id, &made.part);
    } else if (kind == 4) {
      onBoth(earshot_baker_remove, id);
    } else if (kind == 5) {
      onBoth(earshot_baker_set_settings, fuzzedSettings(input).c_str());
    } else {
      steps = input.ConsumeIntegralInRange(0, kMostProgressSteps);
      bakeIfSound(keeping.get());
    }
  }
  steps = 0;
  if (bakeIfSound(keeping.get()) != bakeIfSound(forgetting.get())) std::abort();
}

}  // namespace
}  // namespace earshot

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  FuzzedDataProvider input(data, size);
  earshot::fuzzBakers(input);
  return 0;
}
