#pragma once

// What `secret` and `deprecated` do. They accept any value, so the Checker knows nothing of them.

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// Keeps from all later messages each part of the value that the constraint, in any arm, calls a secret.
/// Call it before the value is checked.
void conceal_secrets(Value value, const Constraint& constraint, Runtime& runtime);

/// Whether a part of the value is a secret, or is text with one inside.
bool holds_secret(Value value, Runtime& runtime);

/// What a default computes from a secret among the fields of `self` is a secret too.
void conceal_if_derived(Value result, const Formula& formula, Value self, Runtime& runtime);

/// Warns of each part of a value that was given for something deprecated. The value must fit.
void warn_of_deprecated(Value value, const Constraint& constraint, const Path& path, Runtime& runtime,
                        std::vector<Diagnostic>& warnings);

}  // namespace ucg
