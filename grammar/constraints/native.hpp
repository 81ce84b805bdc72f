#pragma once

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/callable.hpp"

namespace ucg {

/// A call of a func that is written in C++.
struct NativeCall {
  Runtime& runtime;
  std::string_view name;
  std::span<const Value> arguments;
  Span site;

  /// The argument at `index`. Fails unless it is of that kind.
  Value argument(std::size_t index, Kind kind) const;
  /// The same for a str, whose length is paid for, and for an int that is a size.
  std::string_view text(std::size_t index) const;
  std::size_t count(std::size_t index) const;

  /// A list of `item_at(0)` and so on, in order.
  template <class ItemAt>
  Value make_list(std::size_t size, ItemAt item_at) const {
    runtime.heap.spend(size);
    auto* items = runtime.heap.allocate<Value>(size);
    for (std::size_t i = 0; i < size; ++i) items[i] = item_at(i);
    return Value::list({items, size}, site.begin);
  }

  /// Fails with "`name` takes <wanted>, but is given <the value>".
  [[noreturn]] void reject(std::string_view wanted, Value given) const;
};

struct Native {
  std::string_view name;
  std::uint32_t arity;
  Value (*run)(const NativeCall&);
  /// A call of it, for those that need no import.
  std::string_view example = {};
  bool last_is_optional = false;
};

}  // namespace ucg
