#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <vector>

namespace ucg {

inline constexpr std::size_t huge_page = std::size_t{2} << 20U;
/// From this size a block does not come from the ordinary heap.
inline constexpr std::size_t own_mapping_size = 8 * huge_page;

/// If set, it stands in for std::malloc from that size. See platform::tune_allocator().
inline void* (*allocate_large_block)(std::size_t bytes) = nullptr;

/// Uninitialised memory, to be released with std::free.
void* allocate_block(std::size_t bytes);

struct FreeBlock {
  void operator()(void* block) const { std::free(block); }
};
using Block = std::unique_ptr<char, FreeBlock>;

/// Lets a std::vector live in such blocks.
template <class T>
struct BlockAllocator {
  using value_type = T;
  BlockAllocator() = default;
  template <class U>
  explicit BlockAllocator(const BlockAllocator<U>& /*other*/) {}
  T* allocate(std::size_t count) { return static_cast<T*>(allocate_block(count * sizeof(T))); }
  void deallocate(T* block, std::size_t /*count*/) { std::free(block); }
  friend bool operator==(BlockAllocator, BlockAllocator) = default;
};

template <class T>
using LargeVector = std::vector<T, BlockAllocator<T>>;

/// Hands out 8-aligned memory that is all released together, so freeing never recurses.
class Arena {
 public:
  void* allocate(std::size_t bytes) {
    bytes = (bytes + 7) & ~std::size_t{7};
    if (bytes > left_) return allocate_in_new_block(bytes);
    left_ -= bytes;
    next_ += bytes;
    return next_ - bytes;
  }

 private:
  void* allocate_in_new_block(std::size_t bytes);

  std::vector<Block> blocks_;
  char* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t block_size_ = std::size_t{4} << 10U;
};

}  // namespace ucg
