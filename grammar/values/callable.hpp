#pragma once

#include "grammar/values/value.hpp"

namespace ucg {

struct File;
struct Node;
struct Native;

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
