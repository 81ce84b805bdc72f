#include "grammar/constraints/dependents.hpp"

#include "grammar/base/unicode.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

bool is_false_while_off(const Traits& traits) { return traits.is_for_bools() && !traits.may_be_absent; }

}  // namespace

const Constraint* with_room_for_off(const Constraint* declared, ConstraintStore& store) {
  const Traits& traits = declared->traits;
  if (!traits.has(Marking::when) || traits.may_be_absent || is_false_while_off(traits)) return declared;
  const Span span = declared->span;
  return store.any_of(
      {declared, store.make(form::Exactly{.value = Value::null(span.begin), .is_off = true}, span)}, span);
}

const Constraint& while_on(const Constraint& field, ConstraintStore& store) {
  if (!field.traits.has(Marking::when)) return field;
  if (field.is<form::AnyOf>() && field.parts().back()->is_off_arm()) return *field.parts()[0];
  if (!field.is<form::AllOf>()) return field;
  Constraints sides;
  for (const Constraint* side : field.parts()) sides.push_back(&while_on(*side, store));
  return *store.with_parts(field, std::move(sides));
}

Value value_while_off(const Constraint& field, Position origin) {
  return is_false_while_off(field.traits) ? Value::boolean(false, origin) : Value::null(origin);
}

bool condition_holds(const form::Mark& when, Value above, Span site, Runtime& runtime) {
  const Value verdict = runtime.caller->call(when.operand, above, site.known() ? site : when.condition->span);
  if (!verdict.is(Kind::boolean)) {
    fail(error(when.condition->span,
               cat("the func of `when` must give a bool, but gives ", describe(verdict, runtime)))
             .with_help(verdict.is_data() ? "compare it with something, as in `o.port != NULL`" : ""));
  }
  return verdict.as_bool();
}

const Formula* unmet_condition(Value tuple, std::size_t index, Runtime& runtime) {
  if (!tuple.is_instance() || index >= blueprint_of(tuple).fields.size()) return nullptr;
  const Value above = Value::tuple(tuple.items().first(index), runtime.heap.origin_of(tuple));
  for (const form::Mark* when : blueprint_of(tuple).conditions_at(index)) {
    if (runtime.caller->attempt([&] { return !condition_holds(*when, above, {}, runtime); }))
      return when->condition;
  }
  return nullptr;
}

std::string quoted_condition(const Formula& condition, const Runtime& runtime) {
  return cat("`", on_one_line(abbreviate(runtime.sources.masked_text(condition.span), 300)), "`");
}

}  // namespace ucg
