#pragma once

// Builds values from constraints: `Db{…}`, and every copy of what that gives.

#include "grammar/constraints/changes.hpp"
#include "grammar/constraints/runtime.hpp"

namespace ucg {

struct BuildRequest {
  const Change* changes;
  /// The whole expression, if there is one.
  Span site;
  /// Where a missing field is reported, if not there: the data that was spliced in.
  Span data;
  /// For build(): a tuple that the changes go on from.
  Value base = Value::absent();
};

/// `constraint{…}`. Fails with all that is wrong.
Value build(const Constraint& constraint, const BuildRequest& request, Runtime& runtime);
/// `instance{…}`.
Value rebuild(Value instance, const BuildRequest& request, Runtime& runtime);

/// Fails unless a default that is not computed can be built for its field.
void require_buildable(const Default& fallback, const Field& field, Runtime& runtime);

}  // namespace ucg
