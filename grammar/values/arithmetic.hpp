#pragma once

#include "grammar/base/overflow.hpp"
#include "grammar/syntax/operators.hpp"
#include "grammar/values/integer.hpp"
#include "grammar/values/store.hpp"
#include "grammar/values/type_names.hpp"

namespace ucg {

/// `+ - * / % < <= > >=` on two signed ints, or nothing if that leaves them, divides by zero or is another
/// operator.
[[gnu::always_inline]] inline std::optional<Value> on_ints(Operator op, std::int64_t a, std::int64_t b,
                                                           Position origin) {
  std::int64_t result = 0;
  switch (op) {
    case Operator::add:
      if (add_overflows(a, b, result)) return std::nullopt;
      break;
    case Operator::subtract:
      if (subtract_overflows(a, b, result)) return std::nullopt;
      break;
    case Operator::multiply:
      if (multiply_overflows(a, b, result)) return std::nullopt;
      break;
    case Operator::divide:
      if (b == 0 || (b == -1 && a == std::numeric_limits<std::int64_t>::min())) return std::nullopt;
      result = a / b;
      break;
    case Operator::remainder:
    case Operator::modulo:
      if (b == 0) return std::nullopt;
      result = b == -1 ? 0 : a % b;
      break;
    case Operator::equal: return Value::boolean(a == b, origin);
    case Operator::not_equal: return Value::boolean(a != b, origin);
    case Operator::less: return Value::boolean(a < b, origin);
    case Operator::less_equal: return Value::boolean(a <= b, origin);
    case Operator::greater: return Value::boolean(a > b, origin);
    case Operator::greater_equal: return Value::boolean(a >= b, origin);
    default: return std::nullopt;
  }
  return Value::integer(result, origin);
}

/// An arithmetic or ordering operator on any two values. Fails at `span` unless they are numbers
/// of one type that have a result.
Value arithmetic(Operator op, Value left, Value right, Span span, const Store& store);

/// Fails because `op` does not take this pair of values.
[[noreturn]] void fail_operands(Operator op, Value left, Value right, Span span, const Store& store);

/// `int(…)`, `float(…)`, `str(…)` or `bool(…)`.
Value cast(std::string_view type, Value value, Span span, Store& store);

/// A float that may be NaN, whose sign would otherwise depend on the processor.
Value float_of(double number, Position origin);

/// What `true`, `on`, `yes` and `1`, or their opposites, say in any case.
std::optional<bool> truth_of_word(std::string_view text);

/// The characters of a str, the items of a list or the fields of a tuple, as an int.
Value length_of(Value value, Heap& heap);

}  // namespace ucg
