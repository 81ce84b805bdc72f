#include "grammar/platform/allocator.hpp"

#include <cstdint>
#include <cstdlib>

#include "grammar/base/arena.hpp"

#if defined(__linux__) && defined(__GLIBC__) && __GLIBC_MINOR__ >= 33
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace ucg::platform {

void tune_allocator() {
  allocate_large_block = [](std::size_t bytes) {
    bytes = (bytes + huge_page - 1) / huge_page * huge_page;
    void* const block = std::aligned_alloc(huge_page, bytes);
    if (block != nullptr) madvise(block, bytes, MADV_HUGEPAGE);
    return block;
  };
  constexpr int reserved = 256 << 20;
  // Volatile, because an allocation that is never used may be optimised away.
  static void* volatile filler = nullptr;
  char* const old_end = static_cast<char*>(sbrk(0));
  char* const start = old_end + (huge_page - reinterpret_cast<std::uintptr_t>(old_end) % huge_page);
  mallopt(M_MMAP_THRESHOLD, own_mapping_size);
  mallopt(M_TRIM_THRESHOLD, 2 * reserved);
  mallopt(M_TOP_PAD, reserved);
  // This grows the heap by the padding, and takes up what lies before the first huge page. It stops
  // just short, because a small page that is touched there would rule out the huge one.
  constexpr std::size_t short_by = 256;
  filler = std::malloc(static_cast<std::size_t>(start - old_end) + mallinfo2().keepcost - short_by);
  mallopt(M_TOP_PAD, huge_page);
  char* const end = static_cast<char*>(sbrk(0));
  if (filler != nullptr && end > start) madvise(start, static_cast<std::size_t>(end - start), MADV_HUGEPAGE);
}

}  // namespace ucg::platform

#else

void ucg::platform::tune_allocator() {}

#endif
