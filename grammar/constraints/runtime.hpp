#pragma once

#include "grammar/constraints/checker.hpp"
#include "grammar/constraints/constraint_store.hpp"

namespace ucg {

/// The values of one run, with its constraints.
struct Runtime : Store {
  explicit Runtime(const Limits& limits = {}) : Store(limits), constraints(*this), checker(*this) {}

  ConstraintStore constraints;
  Checker checker;
};

}  // namespace ucg
