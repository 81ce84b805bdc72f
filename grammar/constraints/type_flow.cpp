#include "grammar/constraints/type_flow.hpp"

#include <charconv>
#include <cmath>

#include "grammar/platform/deep_stack.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/print.hpp"

namespace ucg::flow {
namespace {

Value unchecked(Value value, TypeHint type, Heap& heap) {
  return !type && !value.is_hinted() ? value : heap.with_hint(value, {type.constraint, false, type.is_loose});
}

const form::SplicedDict* spliced_dict(Value tuple, const Heap& heap) {
  return tuple.is_hinted() ? heap.hint_of(tuple).constraint->as<form::SplicedDict>() : nullptr;
}

/// A tuple with the same fields, no hint, and `value_at(index)` for each value.
template <class ValueAt>
Value retyped(Value tuple, Heap& heap, ValueAt value_at) {
  heap.spend(tuple.size());
  Value* items = heap.allocate_tuple(&tuple.shape(), tuple.size(), tuple.header().role);
  for (std::size_t i = 0; i < tuple.size(); ++i) items[i] = value_at(i);
  return Value::tuple({items, tuple.size()}, heap.origin_of(tuple));
}

bool can_change_numbers(const Constraint& type) {
  return type.traits.mentions_f32 || type.traits.mentions_duration;
}

bool has_digits_of_an_f32(double number) {
  std::array<char, longest_number> digits{};
  const char* end =
      std::to_chars(digits.data(), digits.data() + digits.size(), static_cast<float>(number)).ptr;
  return read_double({digits.data(), static_cast<std::size_t>(end - digits.data())}) == number;
}

/// Looks for a float that must not be rounded. One that is an f32 already may be. One that is an f64
/// must be exact, and any other must keep its digits, unless it is given for a field that is an f32.
/// It finds a duration that would be taken for a count of another unit, too.
class RoundingSearch {
 public:
  RoundingSearch(Runtime& runtime, bool given_for_field)
      : runtime_(runtime), given_for_field_(given_for_field) {}

  /// With no `place`, every float counts; otherwise those that it has an f32 for.
  bool finds(Value value, const Constraint* place, std::size_t depth = 0) {
    runtime_.heap.spend(1);
    if (depth > max_depth || stack_is_nearly_full()) fail_value_depth();
    if (place != nullptr) {
      place = &place->resolved();
      if (!can_change_numbers(*place)) return false;
      if (place->is<form::AnyOf>() || place->is<form::AllOf>()) return finds_in_sides(value, *place, depth);
    }
    const Constraint* own = type_of(value, runtime_.heap).constraint;
    if (own != nullptr && &own->resolved() == place) return false;
    if (const auto* wanted = place != nullptr ? place->as<form::Quantity>() : nullptr) {
      const Measure* unit = duration_of(value, runtime_.heap);
      return unit != nullptr && unit != wanted->measure;
    }
    if (value.is(Kind::floating)) return would_change(value.as_float(), runtime_.heap.hint_of(value));
    if (!value.is(Kind::list) && !value.is(Kind::tuple)) return false;
    for (std::size_t i = 0; i < value.size(); ++i) {
      const bool is_list = value.is(Kind::list);
      const Constraint* inner = place == nullptr ? nullptr
                                : is_list        ? place->for_item()
                                                 : place->for_field(value.shape()[i].name);
      if (place != nullptr && inner == nullptr) continue;
      if (finds(is_list ? item(value, i, runtime_.heap) : field(value, i, runtime_.heap), inner, depth + 1))
        return true;
    }
    return false;
  }

 private:
  bool finds_in_sides(Value value, const Constraint& place, std::size_t depth) {
    return std::any_of(place.parts().begin(), place.parts().end(), [&](const Constraint* side) {
      return (place.is<form::AllOf>() || !value.is(Kind::tuple) || side->traits.tuple_arms == 0 ||
              place.traits.tuple_arms < 2 || runtime_.checker.fits(value, *side)) &&
             finds(value, side, depth);
    });
  }

  bool would_change(double number, TypeHint own) const {
    if (!std::isfinite(number)) return false;
    const bool is_f64 = own.is_f64 || (own && own.constraint->traits.mentions_f64);
    if (own && own.constraint->traits.mentions_f32 && !is_f64) return false;
    if (std::abs(number) > std::numeric_limits<float>::max()) return is_f64 || !given_for_field_;
    if (is_f64) return static_cast<double>(static_cast<float>(number)) != number;
    return !given_for_field_ && !has_digits_of_an_f32(number);
  }

  Runtime& runtime_;
  bool given_for_field_;
};

bool would_round(Value value, const Constraint* place, Runtime& runtime, bool given_for_field = false) {
  return place != nullptr && can_change_numbers(*place) &&
         RoundingSearch(runtime, given_for_field).finds(value, place);
}

}  // namespace

TypeHint type_of(Value value, const Heap& heap) {
  const TypeHint hint = heap.hint_of(value);
  if (!hint.checked && value.is_instance()) return {blueprint_of(value).constraint, true};
  return hint && hint.constraint->is<form::SplicedDict>() ? TypeHint() : hint;
}

const Measure* duration_of(Value count, const Heap& heap) {
  const Constraint* type = heap.hint_of(count).constraint;
  if (type == nullptr || !type->traits.mentions_duration || !count.is(Kind::integer)) return nullptr;
  const std::vector<const Measure*> units = measures_in(*type);
  return units.empty() || !units[0]->is_duration ? nullptr : units[0];
}

Value checked(Value value, const Constraint& constraint, Runtime& runtime) {
  if (constraint.says_nothing_of_type()) {
    // These two say how the value is written as a macro, which has to stay with it.
    if (!value.is_primitive() || value.is_null() ||
        (!constraint.traits.has(Marking::verbatim) && !constraint.traits.has(Marking::ifdef)))
      return value;
    const Constraint* kind = runtime.constraints.make(form::OfKind{value.kind()}, constraint.span);
    return runtime.heap.with_hint(value, {runtime.constraints.both(kind, &constraint), true});
  }
  // A dict types every field anew.
  if (!constraint.resolved().is<form::Dict>()) value = base_for_copy(value, runtime);
  return runtime.heap.with_hint(value, {&constraint, true});
}

Value argument(Value value, const Constraint& constraint, Runtime& runtime) {
  return type_of(value, runtime.heap) ? value : checked(value, constraint, runtime);
}

Value field_with_type(Value tuple, std::size_t index, Heap& heap) {
  const Field declared = tuple.shape()[index];
  TypeHint hint = heap.hint_of(tuple);
  if (const auto* dict = spliced_dict(tuple, heap)) {
    hint.constraint = index - dict->first < dict->count ? dict->value : nullptr;
  } else if (hint && (hint.checked || !tuple.is_instance())) {
    hint.constraint = hint.constraint->for_field(declared.name);
  } else {
    hint = {};
  }
  if (!hint && tuple.is_instance()) {
    hint = {blueprint_of(tuple).constraint_at(index), true};
    if (hint && hint.constraint->is<form::Tag>())
      hint.constraint = hint.constraint->as<form::Tag>()->untagged;
  }
  if (!hint) hint = {declared.constraint, true};
  const Value value = tuple.items()[index];
  // What was built for a field is of the type that it was built as, which is never an optional one.
  if (tuple.is_instance() && value.is_instance()) return heap.with_hint(value, {});
  return hint && !hint.constraint->says_nothing_of_type() ? heap.with_hint(value, hint) : value;
}

Value item_with_type(Value list, std::size_t index, Heap& heap) {
  const TypeHint hint = heap.hint_of(list);
  const Constraint* declared = hint.constraint->for_item();
  return declared != nullptr ? heap.with_hint(list.items()[index], {declared, hint.checked, hint.is_loose})
                             : list.items()[index];
}

Value part_of(Value part, Value whole, Heap& heap) {
  TypeHint type = type_of(whole, heap);
  type.is_loose = type.is_loose || whole.is(Kind::tuple);
  return unchecked(part, type, heap);
}

Value joined(Value list, Value left, Value right, Runtime& runtime) {
  for (const auto& [typed, other] : {std::pair(left, right), std::pair(right, left)}) {
    const TypeHint type = runtime.heap.hint_of(typed);
    if (type && !would_round(other, type.constraint, runtime)) return unchecked(list, type, runtime.heap);
  }
  return list;
}

Value base_for_copy(Value base, Runtime& runtime) {
  if (spliced_dict(base, runtime.heap) == nullptr) return base;
  return retyped(base, runtime.heap, [&](std::size_t i) { return field(base, i, runtime.heap); });
}

Value overriding(Value value, Value old_value, Runtime& runtime) {
  if (!value.is_hinted() && !has_type(old_value)) return value;
  if (has_type(value) && (old_value.is_null() || !value.is_primitive())) return value;
  const TypeHint type = type_of(old_value, runtime.heap);
  if (duration_of(value, runtime.heap) != nullptr ||
      would_round(value, type.constraint, runtime, value.is(Kind::tuple)))
    return value;
  if (!value.is(Kind::floating) || !RoundingSearch(runtime, true).finds(value, nullptr))
    return unchecked(value, type, runtime.heap);
  // An f64 must still be known as one when copied() looks.
  const Constraint* kept = type ? type.constraint : &runtime.constraints.anything();
  return runtime.heap.with_hint(value, {.constraint = kept, .is_loose = type.is_loose, .is_f64 = true});
}

Value copy_of_typed(Value copy, Value base, bool is_spliced, Runtime& runtime) {
  Heap& heap = runtime.heap;
  const TypeHint hint = type_of(base, heap);
  const Constraint* type = hint.constraint;
  const Value typed = unchecked(copy, {type, false, hint.is_loose || is_spliced}, heap);
  if (!can_change_numbers(*type)) return typed;
  const bool is_dict = type->without_null().is<form::Dict>();
  const auto is_rounded = [&](std::size_t i) {
    const Value value = copy.items()[i];
    const bool unchanged =
        i < base.size() && MemoKey::of(nullptr, value) == MemoKey::of(nullptr, base.items()[i]);
    return !unchanged && would_round(value, type->for_field(copy.shape()[i].name), runtime, !is_dict);
  };
  // A tuple that grew where it lay has only new fields to look at.
  for (std::size_t i = copy.identity() == base.identity() ? base.size() : 0; i < copy.size(); ++i) {
    if (is_rounded(i))
      return retyped(copy, heap,
                     [&](std::size_t k) { return is_rounded(k) ? copy.items()[k] : field(typed, k, heap); });
  }
  return typed;
}

bool can_splice_whole(Value tuple, const Heap& heap) {
  return !tuple.is_hinted() || heap.hint_of(tuple).constraint->without_null().is<form::Dict>();
}

Value spliced(Value tuple, std::size_t first, Value source, Runtime& runtime) {
  const TypeHint hint = runtime.heap.hint_of(source);
  if (!hint) return tuple;
  const form::SplicedDict dict{hint.constraint->without_null().as<form::Dict>()->value, first, source.size()};
  return runtime.heap.with_hint(tuple, {runtime.constraints.make(dict, hint.constraint->span), hint.checked});
}

bool needs_doubles(Value value, Runtime& runtime) {
  return RoundingSearch(runtime, false).finds(value, nullptr);
}

}  // namespace ucg::flow
