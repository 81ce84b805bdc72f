#include "codegen/output/text_buffer.hpp"

#include <algorithm>

namespace ucg {

void TextBuffer::grow(std::size_t count) {
  if (size_ + count > limits_->output) fail_output_limit(*limits_);
  // Pages that are never touched cost nothing, so a few large steps beat many copies.
  const std::size_t wanted =
      std::max({size_ + count, capacity_ * (capacity_ < (std::size_t{8} << 20U) ? 32 : 4), std::size_t{200}});
  const std::size_t capacity = std::min<std::size_t>(wanted, limits_->output);
  Block larger(static_cast<char*>(allocate_block(capacity + slack)));
  if (block_) std::memcpy(larger.get(), block_.get(), std::min(size_, capacity_) + slack);
  block_ = std::move(larger);
  capacity_ = capacity;
}

}  // namespace ucg
