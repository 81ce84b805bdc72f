#pragma once

// Private to this folder.

#include "grammar/constraints/runtime.hpp"

namespace ucg::model {

/// Whether only primitives fit.
bool is_flat(const Constraint& constraint);
/// Whether it is an `|` of exact strings, and perhaps NULL.
bool is_enumeration(const Constraint& constraint);

/// For `A & B`: one constraint whose type holds every value that fits both, and says what both do if it can.
const Constraint& intersection_of(const form::AllOf& all, Runtime& runtime);

}  // namespace ucg::model
