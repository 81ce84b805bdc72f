#pragma once

#include <vector>

namespace ucg {

/// A list whose items never move. Unlike a std::deque, it allocates for many large items at once.
template <class Item>
class StableList {
 public:
  std::size_t size() const { return size_; }
  Item& operator[](std::size_t index) { return blocks_[index / block_size][index % block_size]; }

  Item& add(Item&& item) {
    if (size_++ % block_size == 0) blocks_.emplace_back().reserve(block_size);
    return blocks_.back().emplace_back(std::move(item));
  }

 private:
  static constexpr std::size_t block_size = 64;

  std::vector<std::vector<Item>> blocks_;
  std::size_t size_ = 0;
};

}  // namespace ucg
