// Decides whether the values in a place with no constraint take the type of one that they met before.

#include <charconv>

#include "codegen/cpp/sketcher.hpp"
#include "grammar/eval/compare.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg::cpp {
namespace {

bool has_undeclared_fields(Value tuple, const Constraint& shape) {
  for (std::size_t i = 0; i < tuple.size(); ++i) {
    if (tuple.items()[i].is_data() && !shape.fields->find(tuple.shape()[i].name, shape.fields->size()))
      return true;
  }
  return false;
}

/// Whether two constraints are written alike, but for their ranges and patterns.
bool says_same_type(const Constraint& a, const Constraint& b, Heap& heap) {
  if (&a == &b) return true;
  heap.spend(1);
  if (a.form != b.form || a.kind != b.kind || a.width != b.width || a.parts.size() != b.parts.size())
    return false;
  if (a.form == Form::named) return false;
  if (a.form == Form::exact) return Comparer(heap).equal(a.value, b.value);
  if ((a.form == Form::list || a.form == Form::tuple) && (a.is_by_example() || b.is_by_example()))
    return false;
  if (a.form != Form::tuple) {
    return std::equal(a.parts.begin(), a.parts.end(), b.parts.begin(),
                      [&](auto x, auto y) { return says_same_type(*x, *y, heap); });
  }
  if (a.fields->size() != b.fields->size() || a.open != b.open || a.is_arm || b.is_arm) return false;
  for (std::size_t i = 0; i < a.fields->size(); ++i) {
    const Field x = (*a.fields)[i];
    const Field y = (*b.fields)[i];
    if (x.name != y.name || !says_same_type(*x.constraint, *y.constraint, heap)) return false;
  }
  return true;
}

/// Whether every float in the value has few enough digits for a `float` to give them back.
bool survives_f32(Value value, Heap& heap, std::size_t depth) {
  heap.spend(1);
  if (depth > max_depth) fail_value_depth();
  if (value.is(Kind::list) || value.is(Kind::tuple)) {
    return std::all_of(value.items().begin(), value.items().end(),
                       [&](Value item) { return survives_f32(item, heap, depth + 1); });
  }
  if (!value.is(Kind::floating)) return true;
  if (std::abs(value.as_float()) > std::numeric_limits<float>::max()) return false;
  std::array<char, longest_number> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), static_cast<float>(value.as_float())).ptr;
  return read_double({digits.data(), static_cast<std::size_t>(end - digits.data())}) == value.as_float();
}

}  // namespace

bool is_flat(const Constraint& constraint) {
  const auto arms = arms_of(constraint);
  return std::all_of(arms.begin(), arms.end(), [](const Constraint* arm) {
    return arm->kind <= Kind::string ||
           (arm->form == Form::both && arm->parts[0]->without_null().kind <= Kind::string);
  });
}

bool Sketcher::conforms(Value value, const Constraint& hint) {
  const TypeHint own = runtime_.heap.hint_of(value);
  if (own.checked && says_same_type(*own.constraint, hint, runtime_.heap)) return true;
  if (!own && hint.mentions_f32 && !survives_f32(value, runtime_.heap, 0)) return false;
  const Constraint& shape = hint.without_null();
  if (shape.form != Form::tuple || !value.is(Kind::tuple)) return runtime_.checker.fits(value, hint);
  if (has_undeclared_fields(value, shape)) return false;
  if (!shape.is_by_example()) return runtime_.checker.fits(value, hint);
  // A copy of a schema is of that type, whatever it puts in the fields that have no `::`.
  for (std::size_t i = 0; i < shape.fields->size(); ++i) {
    const Symbol name = (*shape.fields)[i].name;
    const auto index = value.shape().find(name, value.size());
    const Constraint* declared = shape.for_field(name);
    if (!index || (declared != nullptr && !runtime_.checker.fits(value.items()[*index], *declared)))
      return false;
  }
  return own.constraint == &hint || runtime_.checker.fits(value, hint);
}

const Constraint* Sketcher::common_hint(const Sketch& open) {
  constexpr std::size_t most_joined = 16;
  std::vector<const Constraint*> hints;
  for (const Value value : open.values) {
    const Constraint* hint = runtime_.heap.hint_of(value).constraint;
    if (hint == nullptr || hint->form == Form::anything || hint->is_null()) continue;
    // A module that is run again makes its named constraints again.
    const auto same = [&](const Constraint* other) {
      return says_same_type(*hint, *other, runtime_.heap) ||
             (hint->form == Form::named && hint->span == other->span);
    };
    if (std::any_of(hints.begin(), hints.end(), same)) continue;
    if (hints.size() == most_joined) return nullptr;
    hints.push_back(hint);
  }
  if (hints.empty()) return nullptr;
  // Scalars of several types take one that holds them all. Lists and tuples pass their hints further in.
  const Constraint* hint =
      hints.size() == 1 ? hints[0] : runtime_.constraints.make({.form = Form::either, .parts = hints});
  // A named type takes in only older types, so that two can never contain each other.
  const bool too_new = open.owner != nullptr && hint->serial >= open.owner->serial;
  if ((hints.size() > 1 || too_new) && !is_flat(*hint)) return nullptr;
  const auto fits = [&](Value value) {
    return value.is_null() || !value.is_data() || conforms(value, *hint);
  };
  return std::all_of(open.values.begin(), open.values.end(), fits) ? hint : nullptr;
}

}  // namespace ucg::cpp
