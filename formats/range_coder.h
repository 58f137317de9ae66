// An adaptive binary range coder with carry propagation, after Martin, "Range encoding: an algorithm for
// removing redundancy from a digitised message" (1979). docs/format/file-format.md gives the decoder step by
// step.
#pragma once

#include <algorithm>
#include <array>

#include "formats/memory.h"

namespace earshot {

/// The chance of a 1 in one context, out of 65536. It learns quickly at first, then settles.
struct BitModel {
  uint16_t chanceOfOne = 0x8000;
  uint16_t seen = 0;

  void learn(bool bit) {
    static constexpr std::array<uint8_t, 16> kShifts{1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5};
    const int shift = kShifts[seen];
    chanceOfOne =
        bit ? chanceOfOne + ((0xFFFF - chanceOfOne) >> shift) : chanceOfOne - (chanceOfOne >> shift);
    seen += seen < kShifts.size() - 1;
  }
};

/// RangeEncoder and RangeDecoder share code(), so that one function template can describe a syntax for both:
/// the encoder returns the bit that it was given, the decoder the bit that it read.
class RangeEncoder {
 public:
  static constexpr bool kEncodes = true;

  explicit RangeEncoder(Bytes& out) : out_(out) {}

  /// `chanceOfOne` is from 1 to 65535.
  bool code(uint32_t chanceOfOne, bool bit) {
    const uint32_t split = (range_ >> 16) * chanceOfOne;
    add(bit ? 0 : split);
    range_ = bit ? split : range_ - split;
    for (; range_ < (1U << 24); range_ <<= 8) shiftOut();
    return bit;
  }

  bool code(BitModel& model, bool bit) {
    code(model.chanceOfOne, bit);
    model.learn(bit);
    return bit;
  }

  /// Writes the last byte. The decoder supplies zeros for the three that would follow.
  void finish() {
    add((1U << 24) - 1);
    shiftOut();
  }

 private:
  void add(uint32_t amount) {
    low_ += amount;
    if (low_ >= amount) return;
    for (size_t i = out_.size(); ++out_[--i] == 0;) {
    }
  }

  void shiftOut() {
    out_.push_back(static_cast<uint8_t>(low_ >> 24));
    low_ <<= 8;
  }

  Bytes& out_;
  uint32_t low_ = 0;
  uint32_t range_ = ~0U;
};

class RangeDecoder {
 public:
  static constexpr bool kEncodes = false;

  explicit RangeDecoder(ByteSpan in) : in_(in) {
    for (int i = 0; i < 4; ++i) shiftIn();
  }

  bool code(uint32_t chanceOfOne, bool /*unknown*/ = false) {
    const uint32_t split = (range_ >> 16) * chanceOfOne;
    const bool bit = value_ < split;
    value_ -= bit ? 0 : split;
    range_ = bit ? split : range_ - split;
    for (; range_ < (1U << 24); range_ <<= 8) shiftIn();
    return bit;
  }

  bool code(BitModel& model, bool /*unknown*/ = false) {
    const bool bit = code(model.chanceOfOne);
    model.learn(bit);
    return bit;
  }

  /// True once more has been read than any encoder wrote. A parser's loops must test it.
  bool overran() const { return next_ > in_.size() + 3; }

 private:
  void shiftIn() {
    value_ = (value_ << 8) | (next_ < in_.size() ? in_[next_] : 0);
    ++next_;
  }

  ByteSpan in_;
  size_t next_ = 0;
  uint32_t value_ = 0;
  uint32_t range_ = ~0U;
};

}  // namespace earshot
