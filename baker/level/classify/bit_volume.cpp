#include "baker/level/classify/bit_volume.h"

namespace earshot {
namespace {

/// The bits of `run` that lie in word `word` of its row.
uint64_t runMask(const BitRun& run, int word) {
  const int from = std::max(run.from - 64 * word, 0), to = std::min(run.to - 64 * word, 64);
  return (~uint64_t{0} << from) & (~uint64_t{0} >> (64 - to));
}

}  // namespace

void BitVolume::reset(Int3 size) {
  size_ = size;
  rowWords_ = (size.x + 63) / 64;
  words_.clear();
  setHeight(size.z);
}

void BitVolume::setHeight(int height) {
  size_.z = height;
  words_.resize(static_cast<size_t>(height) * size_.y * rowWords_);
}

void BitVolume::set(const BitRun& run) {
  uint64_t* words = row(run.y, run.z);
  for (int word = run.from >> 6; word <= (run.to - 1) >> 6; ++word) words[word] |= runMask(run, word);
}

void BitVolume::stamp(const Brick& brick, Int3 corner) {
  for (int z = 0; z < kBrickSize; ++z) stamp(brick[z], {corner.x, corner.y, corner.z + z});
}

int BitVolume::count(const BitRun& run) const {
  if (run.y < 0 || run.y >= size_.y || run.z < 0 || run.z >= size_.z) return 0;
  const uint64_t* words = row(run.y, run.z);
  int total = 0;
  for (int word = run.from >> 6; word <= (run.to - 1) >> 6; ++word) {
    total += std::popcount(words[word] & runMask(run, word));
  }
  return total;
}

int BitVolume::countBeside(const BitRun& run) const {
  return (run.from > 0 && at(run.from - 1, run.y, run.z)) + (run.to < size_.x && at(run.to, run.y, run.z)) +
         count({run.from, run.to, run.y - 1, run.z}) + count({run.from, run.to, run.y + 1, run.z});
}

int BitVolume::countAround(const BitRun& run) const {
  return countBeside(run) + count({run.from, run.to, run.y, run.z - 1}) +
         count({run.from, run.to, run.y, run.z + 1});
}

BitVolume BitVolume::cut(const VoxelBounds& box) const {
  BitVolume part(box.size());
  const int first = box.low.x >> 6, shift = box.low.x & 63;
  for (int z = 0; z < part.size_.z; ++z) {
    for (int y = 0; y < part.size_.y; ++y) {
      const uint64_t* from = row(box.low.y + y, box.low.z + z) + first;
      uint64_t* to = part.row(y, z);
      for (int word = 0; word < part.rowWords_; ++word) {
        const bool straddles = shift > 0 && first + word + 1 < rowWords_;
        to[word] = from[word] >> shift | (straddles ? from[word + 1] << (64 - shift) : 0);
      }
    }
  }
  part.clearPastRowEnds();
  return part;
}

void BitVolume::invert() {
  for (uint64_t& word : words_) word = ~word;
  clearPastRowEnds();
}

void BitVolume::dilate() {
  std::vector<uint64_t> before = words_;
  for (size_t start = 0; start < words_.size(); start += rowWords_) {
    for (size_t i = start, end = start + rowWords_; i < end; ++i) {
      words_[i] |= before[i] << 1 | before[i] >> 1 | (i > start ? before[i - 1] >> 63 : 0) |
                   (i + 1 < end ? before[i + 1] << 63 : 0);
    }
  }
  clearPastRowEnds();
  const auto spread = [&](size_t step, size_t period) {
    before = words_;
    for (size_t start = 0; start < words_.size(); start += period) {
      for (size_t i = start + step; i < start + period; ++i) words_[i] |= before[i - step];
      for (size_t i = start + step; i < start + period; ++i) words_[i - step] |= before[i];
    }
  };
  spread(rowWords_, slice(0).size());
  spread(slice(0).size(), words_.size());
}

bool BitVolume::isClear() const {
  return std::ranges::all_of(words_, [](uint64_t word) { return word == 0; });
}

void BitVolume::add(const BitVolume& other) {
  for (size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
}

void BitVolume::remove(const BitVolume& other) {
  for (size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.words_[i];
}

void BitVolume::clearPastRowEnds() {
  const uint64_t kept = runMask({0, size_.x}, rowWords_ - 1);
  for (size_t last = rowWords_ - 1; last < words_.size(); last += rowWords_) words_[last] &= kept;
}

}  // namespace earshot
