#include "grammar/eval/check.hpp"

#include <cmath>

#include "grammar/eval/runtime.hpp"
#include "grammar/source/deep_stack.hpp"

namespace ucg {
namespace {

/// An answer that took fewer steps is cheaper to work out again than to store.
constexpr std::uint64_t worth_remembering = 100;
constexpr std::size_t bytes_per_answer = 64;

bool fits_width(Value value, const TypeName& width) {
  if (value.is(Kind::integer)) return value.as_int() >= width.lowest && value.as_int() <= width.highest;
  // From half way past the largest float, and up to half the smallest, rounding loses the number.
  const double size = std::abs(value.as_float());
  return width.bits == 64 || size == 0 || (size > 0x1p-150 && size < 0x1.ffffffp127);
}

bool at_most(Value a, Value b) {
  if (a.is(Kind::absent) || b.is(Kind::absent)) return true;
  return a.is(Kind::integer) ? a.as_int() <= b.as_int() : a.as_float() <= b.as_float();
}

bool same_primitive(Value a, Value b) {
  if (a.kind() != b.kind()) return false;
  if (a.is(Kind::string)) return a.as_string() == b.as_string();
  return a.is(Kind::floating) ? a.as_float() == b.as_float() : a.identity() == b.identity();
}

}  // namespace

bool Checker::test(Value value, const Constraint& constraint, bool as_arm, std::size_t depth) {
  runtime_.heap.spend(1);
  if (depth > max_depth) fail_value_depth();
  const bool same_kind = value.kind() == constraint.kind;
  switch (constraint.form) {
    case Form::anything: return !value.is(Kind::absent);
    case Form::nothing: return false;
    case Form::type:
      return same_kind && (constraint.width == nullptr || fits_width(value, *constraint.width));
    case Form::example: return same_kind || value.is_null();
    case Form::exact:
      return value.is(Kind::absent) ? constraint.is_null() : same_primitive(value, constraint.value);
    case Form::range: return same_kind && at_most(constraint.value, value) && at_most(value, constraint.high);
    case Form::pattern:
      return same_kind && Regexes::search(*constraint.regex, value.as_string(), runtime_.heap);
    case Form::list:
    case Form::dict:
    case Form::tuple: return same_kind && test_remembered(value, constraint, as_arm, depth);
    default: return test_remembered(value, constraint, as_arm, depth);
  }
}

bool Checker::test_remembered(Value value, const Constraint& constraint, bool as_arm, std::size_t depth) {
  MemoKey key = MemoKey::of(&constraint, value);
  key.a += as_arm ? 1 : 0;
  if (!answers_.empty()) {
    if (const auto known = answers_.find(key); known != answers_.end()) return known->second;
  }
  if (constraint.depth > 1 && stack_is_nearly_full()) fail_value_depth();
  const std::uint64_t steps_before = runtime_.heap.steps_left();
  const bool answer = test_compound(value, constraint, as_arm, depth);
  if (steps_before - runtime_.heap.steps_left() > worth_remembering) {
    runtime_.heap.charge(bytes_per_answer);
    answers_.emplace(key, answer);
  }
  return answer;
}

bool Checker::test_compound(Value value, const Constraint& constraint, bool as_arm, std::size_t depth) {
  const auto& parts = constraint.parts;
  switch (constraint.form) {
    case Form::tuple: return test_fields(value, constraint, as_arm || constraint.is_arm, depth);
    case Form::either:
      if (value.is(Kind::string) && std::binary_search(constraint.sorted_words.begin(),
                                                       constraint.sorted_words.end(), value.as_string())) {
        return true;
      }
      as_arm = as_arm || constraint.tags_arms;
      for (const Constraint* arm : parts) {
        if (test(value, *arm, as_arm, depth)) return true;
      }
      return false;
    case Form::named:
      if (parts.empty()) {
        fail(constraint.span, cat(ticked(runtime_.symbols.text(constraint.name)),
                                  " cannot check a value inside its own definition"));
      }
      [[fallthrough]];
    case Form::both:
      for (const Constraint* part : parts) {
        if (!test(value, *part, as_arm, depth)) return false;
      }
      return true;
    default: return parts.empty() || test_items(value, *parts[0], depth);
  }
}

bool Checker::test_items(Value value, const Constraint& item, std::size_t depth) {
  constexpr std::size_t shortest_remembered = 32;
  std::size_t unremembered = 0;
  const MemoKey key{reinterpret_cast<std::uintptr_t>(&item), value.identity()};
  const bool may_grow = value.is_padded() && value.size() >= shortest_remembered;
  std::size_t& fitting = may_grow ? fitting_prefixes_[key] : unremembered;
  if (may_grow && fitting == 0) runtime_.heap.charge(bytes_per_answer);
  for (; fitting < value.size(); ++fitting) {
    if (!test(value.items()[fitting], item, false, depth + 1)) return false;
  }
  return true;
}

bool Checker::test_fields(Value value, const Constraint& constraint, bool tagged, std::size_t depth) {
  const Shape& shape = value.shape();
  std::size_t present = 0;
  for (std::size_t i = 0; i < constraint.fields->size(); ++i) {
    const Field wanted = (*constraint.fields)[i];
    const bool in_order = i < value.size() && shape[i].name == wanted.name;
    const auto index = in_order ? i : shape.find(wanted.name, value.size());
    const Value field = index ? value.items()[*index] : Value::absent();
    if (index) ++present;
    const bool fitting = tagged && wanted.constraint->can_tag()
                             ? same_primitive(field, wanted.constraint->value)
                             : test(field, *wanted.constraint, false, depth + 1);
    if (!fitting) return false;
  }
  return constraint.open || present == value.size();
}

}  // namespace ucg
