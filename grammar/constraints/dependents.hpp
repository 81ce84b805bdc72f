#pragma once

// Fields in which the fields above have a say. A `derived` one is always its default. One with `when` is off
// while its condition is false: then a bool is false, and anything else is NULL.

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// What a field that is declared so may hold: with `when`, also the NULL that it is while it is off.
const Constraint* with_room_for_off(const Constraint* declared, ConstraintStore& store);
/// The same backwards.
const Constraint& while_on(const Constraint& field, ConstraintStore& store);
Value value_while_off(const Constraint& field, Position origin);

/// `above` has the fields above the one that `when` is on.
bool condition_holds(const form::Mark& when, Value above, Span site, Runtime& runtime);
/// The condition that keeps this part of a tuple off, or null if it is on.
const Formula* unmet_condition(Value tuple, std::size_t index, Runtime& runtime);
/// Its source on one line, in backticks.
std::string quoted_condition(const Formula& condition, const Runtime& runtime);

}  // namespace ucg
