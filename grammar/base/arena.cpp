#include "grammar/base/arena.hpp"

#include <algorithm>
#include <new>

namespace ucg {

void* allocate_block(std::size_t bytes) {
  const bool large = bytes >= own_mapping_size && allocate_large_block != nullptr;
  void* block = large ? allocate_large_block(bytes) : std::malloc(std::max<std::size_t>(bytes, 1));
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void* Arena::allocate_in_new_block(std::size_t bytes) {
  block_size_ = std::min(block_size_ * 4, own_mapping_size);
  const bool alone = bytes > block_size_ / 4;
  char* block = blocks_.emplace_back(static_cast<char*>(allocate_block(alone ? bytes : block_size_))).get();
  if (!alone) {
    next_ = block + bytes;
    left_ = block_size_ - bytes;
  }
  return block;
}

}  // namespace ucg
