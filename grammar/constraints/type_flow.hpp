#pragma once

// How a type follows a value. A value that passes a `::` carries that constraint as its TypeHint,
// and every operator, call and library function that hands a value on asks this file what becomes
// of it. A value that is only passed along keeps its hint, and one that is computed has none.
//
// A hint is `checked` if the value is known to fit. The model takes an unchecked one only if the
// value still fits, and so this file need only see to what fitting does not show: that no number
// is rounded to an f32 unless it was given for one, and that no duration changes its unit.

#include "grammar/constraints/runtime.hpp"

namespace ucg::flow {

/// The hint that says something of the value as a whole. An instance has its own constraint for one,
/// unless it has been checked against another.
TypeHint type_of(Value value, const Heap& heap);
inline bool has_type(Value value) { return value.is_hinted() || value.is_instance(); }
/// The unit that an int is known to count, if it is a duration.
const Measure* duration_of(Value count, const Heap& heap);

/// After `::` on a `let` or a module's result.
Value checked(Value value, const Constraint& constraint, Runtime& runtime);
/// After `::` on a parameter, which often asks for less than its argument is known to be.
Value argument(Value value, const Constraint& constraint, Runtime& runtime);

/// Whether field() may give other than the tuple's own value.
inline bool types_its_fields(Value tuple) { return has_type(tuple) || tuple.shape().has_constraints(); }
Value field_with_type(Value tuple, std::size_t index, Heap& heap);
Value item_with_type(Value list, std::size_t index, Heap& heap);

/// A selected field or item has the type that its holder declares for it, or else its own.
inline Value field(Value tuple, std::size_t index, Heap& heap) {
  return types_its_fields(tuple) ? field_with_type(tuple, index, heap) : tuple.items()[index];
}
inline Value item(Value list, std::size_t index, Heap& heap) {
  return list.is_hinted() ? item_with_type(list, index, heap) : list.items()[index];
}

/// Some of the items or fields of `whole`, in any order, have its type.
Value part_of(Value part, Value whole, Heap& heap);
/// Two lists, joined by `+` or a splice, have the type of the first that has one.
Value joined(Value list, Value left, Value right, Runtime& runtime);

/// What a copy must start from, in place of `base`.
Value base_for_copy(Value base, Runtime& runtime);
/// What a field holds after an override. It keeps its type, so that a base and its copies share one.
Value overriding(Value value, Value old_value, Runtime& runtime);
/// A copy has the type of its base.
Value copy_of_typed(Value copy, Value base, bool is_spliced, Runtime& runtime);
inline Value copied(Value copy, Value base, bool is_spliced, Runtime& runtime) {
  return has_type(base) ? copy_of_typed(copy, base, is_spliced, runtime) : copy;
}

/// Whether a tuple's values can be spliced in as they are, if spliced() is then told of it.
bool can_splice_whole(Value tuple, const Heap& heap);
/// The fields from `first` on came from `source`, and have the types that they had there.
Value spliced(Value tuple, std::size_t first, Value source, Runtime& runtime);

/// Whether some float in the value would show a change if it were kept as an f32.
bool needs_doubles(Value value, Runtime& runtime);

}  // namespace ucg::flow
