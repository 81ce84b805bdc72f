#pragma once

#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"

namespace ucg {

/// What `self` is in a rule: the tuple, with NULL for each field of the record that it leaves out.
Value with_every_field(Value tuple, const form::Record& record, Runtime& runtime);

/// The error for a rule that does not hold of `self`, to stand at `place`.
Diagnostic broken_rule(const Formula& rule, Value self, const Path& path, Span place, Runtime& runtime);

}  // namespace ucg
