// Predicts a map's cells by logistic mixing of several contexts, after Mahoney, "Adaptive Weighing of Context
// Models for Lossless Data Compression" (2005). All in integers, so that every platform reads the same bits.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "formats/memory.h"

namespace earshot {

/// The chance of a closed cell in one context, out of 65536.
struct CellCounter {
  static constexpr int kLeastChance = 8;

  uint16_t chance = 0x8000;
  uint16_t seen = 0;

  uint32_t clamped() const { return std::clamp<int>(chance, kLeastChance, 0x10000 - kLeastChance); }
  void learn(bool closed) {
    chance += 2 * ((closed ? 0xFFFF : 0) - chance) / (2 * seen + 3);
    seen += seen < 255;
  }
};

class CellMixer {
 public:
  static constexpr int kInputs = 6;
  using Contexts = std::array<uint32_t, kInputs>;

  explicit CellMixer(Memory* memory) : counters_(kInputs << kTableBits, memory) {
    for (auto& set : weights_) set.fill(kFirstWeight);
  }

  template <class Coder>
  bool code(Coder& coder, const Contexts& contexts, bool closed) {
    std::array<CellCounter*, kInputs> counters{};
    std::array<int32_t, kInputs> inputs{};
    int64_t sum = 0;
    for (int i = 0; i < kInputs; ++i) {
      counters[i] = &counters_[i << kTableBits | (contexts[i] * 0x9E3779B1U) >> (32 - kTableBits)];
      const uint32_t chance = counters[i]->clamped();
      inputs[i] = logarithm(chance) - logarithm(0x10000 - chance);
      sum += int64_t{inputs[i]} * weightOf(i, *counters[i]);
    }
    const int32_t chance =
        chanceOfOdds(static_cast<int32_t>(std::clamp<int64_t>(sum >> 16, -kSurest, kSurest)));
    closed = coder.code(chance, closed);
    const int32_t error = (closed ? 0x10000 : 0) - chance;
    for (int i = 0; i < kInputs; ++i) {
      int32_t& weight = weightOf(i, *counters[i]);
      weight = std::clamp(weight + ((inputs[i] * error + (1 << (kRateShift - 1))) >> kRateShift), -kHeaviest,
                          kHeaviest);
      counters[i]->learn(closed);
    }
    return closed;
  }

 private:
  // These are part of the format, so none can change. Weights are out of 65536.
  /// Six tables of this size take 384 KiB, which fits a second-level cache.
  static constexpr int kTableBits = 14;
  static constexpr int kRateShift = 15;
  /// Together the six start at 1.6: contexts that agree are surer than any one of them.
  static constexpr int32_t kFirstWeight = 18000;
  /// Keeps a weight within 32 bits, however long it is pushed one way.
  static constexpr int32_t kHeaviest = 1 << 20;
  /// Odds of 2^13 to 1, which is a counter's least chance.
  static constexpr int32_t kSurest = 13 * 256;

  /// 256·log2(value), in straight pieces between the powers of two.
  static int32_t logarithm(uint32_t value) {
    const int whole = 31 - std::countl_zero(value);
    return 256 * (whole - 1) + static_cast<int32_t>((value << 8) >> whole);
  }

  /// The chance that has these odds, which are on the scale of logarithm().
  static int32_t chanceOfOdds(int32_t odds) {
    const int32_t size = odds < 0 ? -odds : odds;
    const int32_t rarer = (1 << 24) / (256 + ((256 + (size & 255)) << (size >> 8)));
    return odds < 0 ? rarer : 0x10000 - rarer;
  }

  /// A context that has seldom been met earns its own trust.
  int32_t& weightOf(int input, const CellCounter& counter) {
    return weights_[input][std::min<int>(std::bit_width(counter.seen), 5)];
  }

  Vector<CellCounter> counters_;
  std::array<std::array<int32_t, 6>, kInputs> weights_{};
};

}  // namespace earshot
