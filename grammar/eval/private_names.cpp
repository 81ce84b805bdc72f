#include "grammar/eval/private_names.hpp"

namespace ucg {

Value without_private_names(Value bindings, Store& store) {
  const auto is_private = [&](std::size_t index) {
    return is_private_name(store.field_name(bindings, index));
  };
  std::size_t count = 0;
  for (std::size_t i = 0; i < bindings.size(); ++i) count += is_private(i) ? 0U : 1U;
  if (count == bindings.size()) return bindings;
  store.heap.spend(bindings.size());
  Shape* shape = store.shapes.empty();
  for (std::size_t i = 0, next = 0; i < bindings.size(); ++i) {
    if (!is_private(i)) shape = store.shapes.extend(shape, next++, bindings.shape()[i]);
  }
  Value* items = store.heap.allocate_tuple(shape, count, bindings.header().role);
  for (std::size_t i = 0, next = 0; i < bindings.size(); ++i) {
    if (!is_private(i)) items[next++] = bindings.items()[i];
  }
  return Value::tuple({items, count}, store.heap.origin_of(bindings));
}

}  // namespace ucg
