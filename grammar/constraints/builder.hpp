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
  /// The values among the changes that nothing else holds.
  std::span<const Unshared> unshared = {};
};

/// `constraint{…}`. Fails with all that is wrong.
Value build(const Constraint& constraint, const BuildRequest& request, Runtime& runtime);
/// `instance{…}`.
Value rebuild(Value instance, const BuildRequest& request, Runtime& runtime);

/// `constraint{}`, or an absent value if that fails.
Value try_to_build(const Constraint& constraint, Runtime& runtime);
/// An instance in which nothing is given and no rule is checked. A field that has no default is absent, and
/// so is one whose default needs such a field.
Value defaults_of(const Blueprint& blueprint, Runtime& runtime);
/// What a field of the instance would hold if nobody had given it; or an absent value.
Value default_in(Value instance, std::size_t index, Runtime& runtime);

/// Fails unless a default that is not computed can be built for its field.
void require_buildable(const Default& fallback, const Field& field, Runtime& runtime);

}  // namespace ucg
