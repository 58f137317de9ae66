#include "runtime/core/arena.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <new>

#include "runtime/core/failure.h"

namespace earshot {
namespace {

constexpr size_t kLeastSlab = size_t{64} << 10;

constexpr size_t roundedUp(size_t size, size_t grain) {
  return std::max(grain, (size + grain - 1) / grain * grain);
}

}  // namespace

Arena::~Arena() {
  for (const Slab& slab : slabs_) upstream_->deallocate(slab.bytes.data(), slab.bytes.size(), kGrain);
}

void Arena::seal(size_t reserve) {
  isSealed_ = true;
  if (reserve > 0) addSlab(roundedUp(reserve, kGrain));
}

size_t Arena::freeBytes() const {
  size_t sum = 0;
  for (const Slab& slab : slabs_) {
    for (const Gap* gap = slab.gaps; gap; gap = gap->next) sum += gap->size;
  }
  return sum;
}

void Arena::addSlab(size_t size) {
  if (slabs_.size() == slabs_.capacity()) slabs_.reserve(2 * slabs_.size() + 1);
  auto* bytes = static_cast<std::byte*>(upstream_->allocate(size, kGrain));
  slabs_.push_back({{bytes, size}, new (bytes) Gap{size, nullptr}});
}

void* Arena::do_allocate(size_t size, size_t alignment) {
  if (alignment > kGrain) throw std::bad_alloc();
  size = roundedUp(size, kGrain);
  for (;; addSlab(std::max(size, kLeastSlab))) {
    for (Slab& slab : slabs_) {
      for (Gap** link = &slab.gaps; *link; link = &(*link)->next) {
        Gap* gap = *link;
        if (gap->size < size) continue;
        gap->size -= size;
        if (gap->size == 0) *link = gap->next;
        return reinterpret_cast<std::byte*>(gap) + gap->size;
      }
    }
    if (isSealed_) throw Failure(EARSHOT_FULL, "the world's reserve of memory is used up");
  }
}

void Arena::do_deallocate(void* block, size_t size, size_t /*alignment*/) {
  const auto joinNext = [](Gap* gap) {
    if (reinterpret_cast<std::byte*>(gap) + gap->size != reinterpret_cast<std::byte*>(gap->next)) return;
    *gap = {gap->size + gap->next->size, gap->next->next};
  };
  Gap* before = nullptr;
  const auto holdsBlock = [block](const Slab& slab) {
    return reinterpret_cast<uintptr_t>(block) - reinterpret_cast<uintptr_t>(slab.bytes.data()) <
           slab.bytes.size();
  };
  const auto slab = std::ranges::find_if(slabs_, holdsBlock);
  assert(slab != slabs_.end());
  Gap** link = &slab->gaps;
  for (; *link && std::less<void*>()(*link, block); link = &before->next) before = *link;
  assert(*link != block && "freed twice");
  *link = new (block) Gap{roundedUp(size, kGrain), *link};
  joinNext(*link);
  if (before) joinNext(before);
}

}  // namespace earshot
