#include "grammar/constraints/type_flow.hpp"

#include <charconv>
#include <cmath>

#include "grammar/platform/deep_stack.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/print.hpp"

namespace ucg::flow {
namespace {

Value unchecked(Value value, const Constraint* constraint, Heap& heap) {
  return constraint == nullptr && !value.is_hinted() ? value : heap.with_hint(value, {constraint, false});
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

bool has_digits_of_an_f32(double number) {
  std::array<char, longest_number> digits{};
  const char* end =
      std::to_chars(digits.data(), digits.data() + digits.size(), static_cast<float>(number)).ptr;
  return read_double({digits.data(), static_cast<std::size_t>(end - digits.data())}) == number;
}

/// Looks for a float that must not be rounded. One that is an f32 already may be. One that is an f64
/// must be exact, and any other must keep its digits, unless it is given for a field that is an f32.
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
      if (!place->traits.mentions_f32) return false;
      if (place->is<form::AnyOf>() || place->is<form::AllOf>()) return finds_in_sides(value, *place, depth);
    }
    const Constraint* own = type_of(value, runtime_.heap).constraint;
    if (own != nullptr && &own->resolved() == place) return false;
    if (value.is(Kind::floating)) return would_change(value.as_float(), own);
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

  bool would_change(double number, const Constraint* own) const {
    const bool is_f64 = own != nullptr && own->traits.mentions_f64;
    if (own != nullptr && own->traits.mentions_f32 && !is_f64) return false;
    if (std::abs(number) > std::numeric_limits<float>::max()) return is_f64 || !given_for_field_;
    if (is_f64) return static_cast<double>(static_cast<float>(number)) != number;
    return !given_for_field_ && !has_digits_of_an_f32(number);
  }

  Runtime& runtime_;
  bool given_for_field_;
};

bool would_round(Value value, const Constraint* place, Runtime& runtime, bool given_for_field = false) {
  return place != nullptr && place->traits.mentions_f32 &&
         RoundingSearch(runtime, given_for_field).finds(value, place);
}

}  // namespace

TypeHint type_of(Value value, const Heap& heap) {
  return spliced_dict(value, heap) != nullptr ? TypeHint() : heap.hint_of(value);
}

Value checked(Value value, const Constraint& constraint, Runtime& runtime) {
  if (constraint.says_nothing_of_type()) return value;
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
  } else if (hint) {
    hint.constraint = hint.constraint->for_field(declared.name);
  }
  if (!hint) hint = {declared.constraint, true};
  const Value value = tuple.items()[index];
  return hint && !hint.constraint->says_nothing_of_type() ? heap.with_hint(value, hint) : value;
}

Value item_with_type(Value list, std::size_t index, Heap& heap) {
  const TypeHint hint = heap.hint_of(list);
  const Constraint* declared = hint.constraint->for_item();
  return declared != nullptr ? heap.with_hint(list.items()[index], {declared, hint.checked})
                             : list.items()[index];
}

Value part_of(Value part, Value whole, Heap& heap) {
  return unchecked(part, type_of(whole, heap).constraint, heap);
}

Value joined(Value list, Value left, Value right, Runtime& runtime) {
  for (const auto& [typed, other] : {std::pair(left, right), std::pair(right, left)}) {
    const Constraint* type = runtime.heap.hint_of(typed).constraint;
    if (type != nullptr && !would_round(other, type, runtime)) return unchecked(list, type, runtime.heap);
  }
  return list;
}

Value base_for_copy(Value base, Runtime& runtime) {
  if (spliced_dict(base, runtime.heap) == nullptr) return base;
  return retyped(base, runtime.heap, [&](std::size_t i) { return field(base, i, runtime.heap); });
}

Value overriding(Value value, Value old_value, Runtime& runtime) {
  if (!value.is_hinted() && !old_value.is_hinted()) return value;
  if (value.is_hinted() && (old_value.is_null() || !value.is_primitive())) return value;
  const Constraint* type = type_of(old_value, runtime.heap).constraint;
  // An f64 must still be known as one when copied() looks.
  const bool is_wide = value.is(Kind::floating) && RoundingSearch(runtime, true).finds(value, nullptr);
  if (is_wide || would_round(value, type, runtime, value.is(Kind::tuple))) return value;
  return unchecked(value, type, runtime.heap);
}

Value copy_of_typed(Value copy, Value base, Runtime& runtime) {
  Heap& heap = runtime.heap;
  const Constraint* type = heap.hint_of(base).constraint;
  const Value typed = unchecked(copy, type, heap);
  if (!type->traits.mentions_f32) return typed;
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
