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
