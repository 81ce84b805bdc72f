#include "grammar/values/compare.hpp"

#include <numeric>

#include "grammar/values/integer.hpp"
#include "grammar/values/shape.hpp"

namespace ucg {

std::weak_ordering Comparer::order(Value a, Value b, std::size_t depth) {
  heap_.spend(1);
  require_depth(depth);
  if (a.kind() != b.kind()) return a.kind() <=> b.kind();
  if (a.identity() == b.identity()) return a.size() <=> b.size();
  switch (a.kind()) {
    case Kind::integer:
      return a.is_wide() || b.is_wide() ? Integer::of(a) <=> Integer::of(b) : a.as_int() <=> b.as_int();
    case Kind::floating: return std::weak_order(a.as_float(), b.as_float());
    case Kind::string:
      heap_.spend_on_bytes(std::min(a.size(), b.size()));
      return a.as_string() <=> b.as_string();
    case Kind::list:
    case Kind::tuple: return order_items(a, b, depth);
    default: return a.identity() <=> b.identity();
  }
}

std::weak_ordering Comparer::order_items(Value a, Value b, std::size_t depth) {
  constexpr std::uint64_t steps_worth_saving = 64;
  const std::size_t shared = std::min(a.size(), b.size());
  const MemoKey key{a.identity(), b.identity(), shared};
  if (known_equal_.empty() || !known_equal_.contains(key)) {
    const std::uint64_t steps_before = heap_.steps_left();
    const bool names_may_differ = a.is(Kind::tuple) && &a.shape() != &b.shape();
    for (std::size_t i = 0; i < shared; ++i) {
      if (names_may_differ && a.shape()[i].name != b.shape()[i].name)
        return a.shape()[i].name <=> b.shape()[i].name;
      if (const auto result = order(a.items()[i], b.items()[i], depth + 1); std::is_neq(result))
        return result;
    }
    if (steps_before - heap_.steps_left() > steps_worth_saving) known_equal_.insert(key);
  }
  return a.size() <=> b.size();
}

std::vector<std::uint32_t> sorted_indexes(std::span<const Value> keys, Comparer& comparer) {
  std::vector<std::uint32_t> indexes(keys.size());
  std::iota(indexes.begin(), indexes.end(), 0);
  std::stable_sort(indexes.begin(), indexes.end(),
                   [&](auto a, auto b) { return std::is_lt(comparer.order(keys[a], keys[b])); });
  return indexes;
}

}  // namespace ucg
