#pragma once

#include "grammar/eval/value.hpp"

namespace ucg {

struct File;
struct Node;
struct Runtime;
class Shape;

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
};

struct Func {
  std::uint32_t arity = 0;
  std::uint32_t slots = 0;
  const Native* native = nullptr;
  /// The func or macro node. The `pkg` of a module has none, and gives `file`.
  const Node* node = nullptr;
  File* file = nullptr;
  const Value* captures = nullptr;
  /// One for each parameter, or null if none has a constraint.
  const Constraint* const* constraints = nullptr;
};

struct Module {
  const Node* node;
  File* file;
  const Value* captures;
  /// The parameters, then `pkg` and `this`.
  Value defaults;
  std::size_t parameter_count;
};

}  // namespace ucg
