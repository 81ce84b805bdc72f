#include "codegen/model/facts.hpp"

#include "grammar/values/integer.hpp"

namespace ucg::model {
namespace {

bool is_below(Value a, Value b) { return a.kind() == b.kind() && std::is_lt(compare_numbers(a, b)); }

}  // namespace

std::optional<form::Range> range_of(const Constraint& constraint) {
  if (!constraint.traits.allows(Kind::integer) && !constraint.traits.allows(Kind::floating))
    return std::nullopt;
  form::Range whole{Value::absent(), Value::absent()};
  const auto narrow = [&](Value low, Value high) {
    if (whole.low.is(Kind::absent) || is_below(whole.low, low)) whole.low = low;
    if (whole.high.is(Kind::absent) || is_below(high, whole.high)) whole.high = high;
  };
  bool has_range = false;
  walk_parts(constraint, [&](const Constraint& side) {
    if (const auto* range = side.as<form::Range>()) {
      has_range = true;
      narrow(range->low, range->high);
    } else if (const auto* type = side.as<form::OfKind>();
               type != nullptr && type->kind == Kind::integer && type->width != nullptr) {
      const bool is_wide = type->width->bits == 64;
      narrow(is_wide && type->width->lowest < 0 ? Value::absent() : Value::integer(type->width->lowest, 0),
             is_wide ? Value::absent() : Value::integer(type->width->highest, 0));
    }
    return side.is<form::AllOf>() || (side.is<form::AnyOf>() && &side.without_null() != &side);
  });
  return has_range ? std::optional(whole) : std::nullopt;
}

}  // namespace ucg::model
