#pragma once

#include "grammar/source/diagnostic.hpp"
#include "grammar/source/sources.hpp"
#include "grammar/values/heap.hpp"
#include "grammar/values/regex.hpp"
#include "grammar/values/shape.hpp"

namespace ucg {

/// Where an included file has the key for a value.
struct KeyPlace {
  Symbol name;
  Position key;
  Position value;
};

/// All that the values of one run point into. Values are valid for as long as it lives.
struct Store {
  explicit Store(const Limits& limits = {}) : heap(limits), shapes(heap) {}
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  std::string_view field_name(Value tuple, std::size_t index) const {
    return symbols.text(tuple.shape()[index].name);
  }

  std::vector<std::string_view> field_names(const Shape& shape, std::size_t count) const {
    std::vector<std::string_view> names(count);
    for (std::size_t i = 0; i < count; ++i) names[i] = symbols.text(shape[i].name);
    return names;
  }
  std::vector<std::string_view> field_names(Value tuple) const {
    return field_names(tuple.shape(), tuple.size());
  }

  /// The field's value, or an absent one.
  Value field(Value tuple, std::string_view name) const {
    const auto symbol = symbols.find(name);
    const auto index = symbol ? tuple.shape().find(*symbol, tuple.size()) : std::nullopt;
    return index ? tuple.items()[*index] : Value::absent();
  }

  /// Interns a name that was computed, and so counts against the limits.
  Symbol intern(std::string_view name) {
    heap.spend_on_bytes(name.size() * 4);
    const std::size_t known = symbols.size();
    const Symbol symbol = symbols.intern(name);
    if (symbols.size() > known) heap.charge(name.size() + 64);
    return symbol;
  }

  Sources sources;
  Symbols symbols;
  /// Warnings, and the errors that did not stop the run.
  Diagnostics diagnostics;
  Heap heap;
  Shapes shapes;
  Regexes regexes;
  LargeVector<KeyPlace> keys;
};

}  // namespace ucg
