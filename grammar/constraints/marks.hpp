#pragma once

// What `secret` and `deprecated` do. They accept any value, so the Checker knows nothing of them.
//
// The rule for secrets is here: a value is one if it is given for a `secret`, or if a default computes it
// from one. holds_secret() answers for a value. may_show_secret() answers for a field, where there is no
// value to ask, as in a generated struct.

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// Keeps from all later messages each part of the value that the constraint, in any arm, calls a secret.
/// Call it before the value is checked.
void conceal_secrets(Value value, const Constraint& constraint, Runtime& runtime);

/// Whether a part of the value is a secret, or is text with one inside.
bool holds_secret(Value value, Runtime& runtime);

/// Whether the formula reads a secret among the fields of `self`.
bool reads_secret(const Formula& formula, Value self, Runtime& runtime);

/// What a default computes from a secret among the fields of `self` is a secret too.
void conceal_if_derived(Value result, const Formula& formula, Value self, Runtime& runtime);

/// Whether the constraint is for a secret, or for a list or a dict of them.
bool hides_value(const Constraint& constraint);

/// Whether printing that field could show a secret, even if each tuple inside it hides its own.
bool may_show_secret(const Blueprint& blueprint, Symbol name, Runtime& runtime);

/// The advice, if the constraint itself is deprecated, and not just a part of it.
std::optional<std::string_view> deprecation_of(const Constraint& constraint);

/// Warns of each part of a value that was given for something deprecated. The value must fit.
void warn_of_deprecated(Value value, const Constraint& constraint, const Path& path, Runtime& runtime,
                        std::vector<Diagnostic>& warnings);

}  // namespace ucg
