#pragma once

#include <map>

#include "grammar/values/heap.hpp"

namespace ucg {

/// Remembers the stretches of memory whose values have passed one test. A list that has grown, or is a
/// slice, lies in the same memory as the one that it came from, so only its new items are tested.
class Runs {
 public:
  /// A shorter list is quicker to test again.
  static constexpr std::size_t shortest_remembered = 32;

  template <class Test>
  bool all_pass(std::span<const Value> items, Heap& heap, Test test) {
    const Value* const end = items.data() + items.size();
    for (const Value* at = items.data(); is_before(at, end);) {
      const auto next = ends_.upper_bound(at);
      if (next != ends_.begin() && is_before(at, std::prev(next)->second)) {
        at = std::prev(next)->second;
        continue;
      }
      const Value* const stop = next != ends_.end() ? std::min(end, next->first, is_before) : end;
      const Value* const failed = std::find_if_not(at, stop, test);
      if (failed != at) add(at, failed, heap);
      if (failed != stop) return false;
      at = stop;
    }
    return true;
  }

 private:
  static constexpr std::less<> is_before{};

  void add(const Value* begin, const Value* end, Heap& heap) {
    constexpr std::size_t bytes_per_run = 64;
    const std::size_t count = ends_.size();
    auto next = ends_.upper_bound(begin);
    if (next != ends_.begin() && !is_before(std::prev(next)->second, begin)) begin = (--next)->first;
    for (; next != ends_.end() && !is_before(end, next->first); next = ends_.erase(next))
      end = std::max(end, next->second, is_before);
    ends_.emplace_hint(next, begin, end);
    if (ends_.size() > count) heap.charge(bytes_per_run);
  }

  /// By where each starts.
  std::map<const Value*, const Value*> ends_;
};

}  // namespace ucg
