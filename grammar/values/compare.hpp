#pragma once

#include <compare>
#include <unordered_set>

#include "grammar/values/heap.hpp"

namespace ucg {

/// Compares values deeply. Parts that are shared are compared once, so a value that doubles
/// at each level takes linear time.
class Comparer {
 public:
  explicit Comparer(Heap& heap) : heap_(heap) {}

  bool equal(Value a, Value b) {
    return a.kind() == b.kind() && a.size() == b.size() && std::is_eq(order(a, b));
  }

  /// A total order: by kind, then numbers by size, strings by code point, lists item by item.
  std::weak_ordering order(Value a, Value b, std::size_t depth = 0);

 private:
  std::weak_ordering order_items(Value a, Value b, std::size_t depth);

  Heap& heap_;
  std::unordered_set<MemoKey, MemoKey::Hash> known_equal_;
};

/// The indexes of `keys` in sorted order. Equal keys keep their order.
std::vector<std::uint32_t> sorted_indexes(std::span<const Value> keys, Comparer& comparer);

}  // namespace ucg
