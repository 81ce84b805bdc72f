#pragma once

#include "grammar/values/heap.hpp"

namespace ucg {

/// Slots for the locals of running code. They never move, so frames hold plain pointers.
class FrameStack {
 public:
  explicit FrameStack(Heap& heap) : heap_(heap) {}

  /// Holds `count` slots for as long as it lives.
  class Slots {
   public:
    [[gnu::always_inline]] Slots(FrameStack& stack, std::size_t count)
        : stack_(stack), segment_(stack.current_), top_(stack.top_) {
      if (count > stack.top_.size()) stack.move_up(count);
      first_ = stack.top_.data();
      stack.top_ = stack.top_.subspan(count);
    }
    Slots(const Slots&) = delete;
    Slots& operator=(const Slots&) = delete;
    ~Slots() {
      stack_.current_ = segment_;
      stack_.top_ = top_;
    }

    Value* data() const { return first_; }

   private:
    FrameStack& stack_;
    std::size_t segment_;
    std::span<Value> top_;
    Value* first_;
  };

 private:
  [[gnu::noinline]] void move_up(std::size_t count) {
    if (current_ == segments_.size()) segments_.emplace_back();
    std::span<Value>& next = segments_[current_++];
    if (next.size() < count) {
      const std::size_t size = std::max(count, current_ * 32);
      next = {heap_.allocate<Value>(size), size};
    }
    top_ = next;
  }

  Heap& heap_;
  std::vector<std::span<Value>> segments_;
  /// How many segments are in use.
  std::size_t current_ = 0;
  /// What is free of the last of them.
  std::span<Value> top_;
};

}  // namespace ucg
