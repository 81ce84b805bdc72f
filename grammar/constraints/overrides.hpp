#pragma once

// Copies of plain tuples: an override keeps its field's type, and the field's `::` holds.

#include "grammar/constraints/changes.hpp"
#include "grammar/constraints/runtime.hpp"
#include "grammar/values/path.hpp"
#include "grammar/values/tuple_builder.hpp"

namespace ucg {

/// Which form makes a tuple from a base.
enum class Override : std::uint8_t {
  copy,       // base{…}, and tuples.merge(base, …)
  splice,     // {..base, …}, which leaves the base's constraint on purpose
  arguments,  // module{…}, where any new field has a warning of its own
};

/// Sets or adds a field. What is wrong with the value goes to `faults`.
void put_field(TupleBuilder& builder, const Field& field, Value value, Span site, Runtime& runtime,
               std::vector<Diagnostic>& faults, bool keeps_kind = true);

/// The base with those changes. Unless it is spliced, an instance is built again.
Value with_changes(Value base, const Change* changes, Override how, Span site, Runtime& runtime);

/// `tuples.merge`.
Value merged(Value base, Value changes, Span site, Runtime& runtime);

Value empty_tuple(Position origin, Runtime& runtime);
/// For a path that leads through something other than a tuple.
Diagnostic no_fields_inside(const Path& path, Value value, Span key, const Runtime& runtime);

}  // namespace ucg
