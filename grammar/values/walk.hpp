#pragma once

// Walks the data in a value, as every output does.

#include "grammar/values/path.hpp"
#include "grammar/values/store.hpp"

namespace ucg {

/// Fails at the value's origin with "`path` is <value>, <problem>".
[[noreturn]] void reject(Value value, const Path& path, std::string_view problem, const Store& store,
                         std::string help = {});

inline void require_data(Value value, const Path& path, const Store& store) {
  if (!value.is_data()) reject(value, path, "which no output can hold", store);
}

/// Calls `visit(name, value, path)` for each field that holds data.
template <class Visit>
void each_field(Value tuple, const Path& path, Store& store, Visit visit) {
  const Shape& shape = tuple.shape();
  const auto values = tuple.items();
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!values[i].is_data()) {
      // It adds nothing to the output, so the output limit would not end a walk over many.
      store.heap.spend(1);
      continue;
    }
    const std::string_view name = store.symbols.text(shape[i].name);
    visit(name, values[i], path.field(name));
  }
}

/// Calls `visit(item, path)` for each item, which must be data.
template <class Visit>
void each_item(Value list, const Path& path, const Store& store, Visit visit) {
  const auto items = list.items();
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Path inner = path.item(i);
    require_data(items[i], inner, store);
    visit(items[i], inner);
  }
}

}  // namespace ucg
