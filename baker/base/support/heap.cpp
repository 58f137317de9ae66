#include "baker/base/support/heap.h"

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace earshot {

void tuneHeapForBaking() {
#ifdef __GLIBC__
  // 32 MiB is the highest threshold that glibc takes, and the first stretch must stay under it.
  constexpr size_t kHugePage = 2 << 20, kLargestFromHeap = 32 << 20, kFirstStretch = 30 << 20;
  mallopt(M_MMAP_THRESHOLD, kLargestFromHeap);
  mallopt(M_TRIM_THRESHOLD, 4 * kLargestFromHeap);
  mallopt(M_TOP_PAD, kHugePage);

  // The advice stays with the pages once they are freed, and so covers what is allocated next.
  char* volatile stretch = static_cast<char*>(std::malloc(kFirstStretch));
  if (!stretch) return;
  const size_t skipped = -reinterpret_cast<uintptr_t>(stretch) % kHugePage;
  madvise(stretch + skipped, kFirstStretch - kHugePage, MADV_HUGEPAGE);
  std::free(stretch);
#endif
}

}  // namespace earshot
