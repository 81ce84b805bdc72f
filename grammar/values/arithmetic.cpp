#include "grammar/values/arithmetic.hpp"

#include <cmath>

#include "grammar/base/unicode.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

Value on_floats(Operator op, double a, double b, Position origin) {
  switch (op) {
    case Operator::add: return Value::floating(a + b, origin);
    case Operator::subtract: return Value::floating(a - b, origin);
    case Operator::multiply: return Value::floating(a * b, origin);
    case Operator::divide: return Value::floating(a / b, origin);
    case Operator::less: return Value::boolean(a < b, origin);
    case Operator::less_equal: return Value::boolean(a <= b, origin);
    case Operator::greater: return Value::boolean(a > b, origin);
    case Operator::greater_equal: return Value::boolean(a >= b, origin);
    default: return Value::floating(std::fmod(a, b), origin);
  }
}

std::optional<Value> on_any_ints(Operator op, Integer a, Integer b, Position origin) {
  switch (op) {
    case Operator::add: return to_value(add(a, b), origin);
    case Operator::subtract: return to_value(add(a, -b), origin);
    case Operator::multiply: return to_value(multiply(a, b), origin);
    case Operator::divide:
      return to_value(multiply({a.size / b.size, false}, {1, a.is_negative != b.is_negative}), origin);
    case Operator::less: return Value::boolean(a < b, origin);
    case Operator::less_equal: return Value::boolean(a <= b, origin);
    case Operator::greater: return Value::boolean(a > b, origin);
    case Operator::greater_equal: return Value::boolean(a >= b, origin);
    default: return to_value(multiply({a.size % b.size, false}, {1, a.is_negative}), origin);
  }
}

std::string advice_for_operands(Operator op, Value left, Value right) {
  const auto either = [&](Kind kind) { return left.is(kind) || right.is(kind); };
  if (left.is_number() && right.is_number())
    return "nothing converts by itself; write `2.0` for `2`, or use `float(…)` or `int(…)`";
  if (op == Operator::modulo && left.is(Kind::string)) return "a format's template must be a string literal";
  if (either(Kind::null)) return "give a fallback with `?:`, as in `(x ?: 0)`";
  if (op == Operator::add && either(Kind::list)) return "to add one item, write `list + [item]`";
  if (op == Operator::add && left.is(Kind::tuple) && right.is(Kind::tuple))
    return "to merge tuples, write `{..a, ..b}`";
  if (op == Operator::add && either(Kind::string))
    return R"(convert with `str(…)` or `int(…)`, or format: `"port @" % (port)`)";
  if (either(Kind::string) && (left.is_number() || right.is_number()))
    return "convert the str with `int(…)` or `float(…)`";
  if (precedence(op) == Precedence::comparison && left.is(Kind::boolean) && right.is_number())
    return "write `a < b && b < c`";
  return "";
}

std::string_view without_plus(std::string_view text) {
  return text.size() > 1 && text[0] == '+' && text[1] != '-' ? text.substr(1) : text;
}

std::optional<Value> parse_as(Kind kind, std::string_view text, Position origin) {
  if (kind == Kind::boolean) {
    return text == "true" || text == "false" ? std::optional(Value::boolean(text == "true", origin))
                                             : std::nullopt;
  }
  if (kind == Kind::integer) return to_value(Integer::read(text, 10), origin);
  const auto number = read_double(without_plus(text));
  return number ? std::optional(Value::floating(*number, origin)) : std::nullopt;
}

}  // namespace

void fail_operands(Operator op, Value left, Value right, Span span, const Store& store) {
  std::string_view wanted = "two ints or two floats";
  if (op == Operator::add) wanted = "two ints, floats, strs or lists";
  if (op == Operator::equal || op == Operator::not_equal) wanted = "two values of one type";
  if (op == Operator::matches || op == Operator::not_matches) wanted = "two strs";
  fail(error(span, cat(ticked(spelling(op)), " takes ", wanted, ", but is given ", describe(left, store),
                       " and ", describe(right, store)))
           .with_help(advice_for_operands(op, left, right)));
}

Value arithmetic(Operator op, Value left, Value right, Span span, const Store& store) {
  if (left.kind() != right.kind() || !left.is_number()) fail_operands(op, left, right, span, store);
  const bool divides = op == Operator::divide || op == Operator::remainder || op == Operator::modulo;
  if (divides && (left.is(Kind::integer) ? right.as_int() == 0 : right.as_float() == 0))
    fail(span, "division by zero");
  if (left.is(Kind::integer)) {
    if (const auto result = on_any_ints(op, Integer::of(left), Integer::of(right), span.begin))
      return *result;
  } else {
    const Value result = on_floats(op, left.as_float(), right.as_float(), span.begin);
    if (!result.is(Kind::floating) || std::isfinite(result.as_float())) return result;
    if (!std::isfinite(left.as_float()) || !std::isfinite(right.as_float()))
      return float_of(result.as_float(), span.begin);
  }
  fail(span, cat("overflow: ", preview(left, store), " ", spelling(op), " ", preview(right, store),
                 left.is(Kind::integer) ? beyond_ints : " is not a finite float"));
}

Value float_of(double number, Position origin) {
  return Value::floating(std::isnan(number) ? std::numeric_limits<double>::quiet_NaN() : number, origin);
}

std::optional<bool> truth_of_word(std::string_view text) {
  constexpr std::array<std::string_view, 8> words = {"true", "on", "yes", "1", "false", "off", "no", "0"};
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (std::ranges::equal(text, words[i], {}, to_lower)) return i < words.size() / 2;
  }
  return std::nullopt;
}

Value length_of(Value value, Heap& heap) {
  if (value.is(Kind::string)) heap.spend_on_bytes(value.size());
  const std::size_t length = value.is(Kind::string) ? count_code_points(value.as_string()) : value.size();
  return Value::integer(static_cast<std::int64_t>(length), heap.origin_of(value));
}

Value cast(std::string_view type, Value value, Span span, Store& store) {
  const Kind kind = type_named(type).kind;
  if (value.is(kind)) return value;
  if (kind == Kind::string && value.is_primitive()) {
    std::string text;
    append_text(text, value, store);
    return store.heap.string(text, span.begin);
  }
  if (kind == Kind::floating && value.is(Kind::integer)) return Value::floating(to_double(value), span.begin);
  if (kind == Kind::integer && value.is(Kind::floating)) {
    if (const auto number = to_value(Integer::of(std::trunc(value.as_float())), span.begin)) return *number;
    fail(span, cat("overflow: ", preview(value, store), beyond_ints));
  }
  if (value.is(Kind::string)) {
    store.heap.spend_on_bytes(value.size());
    if (const auto parsed = parse_as(kind, value.as_string(), span.begin)) return *parsed;
  }
  const char* help = R"(`str` takes a primitive; for a list or a tuple, write `"@" % (value)`)";
  if (kind == Kind::integer) help = "`int` takes a float, or a str of decimal digits that fits in 64 bits";
  if (kind == Kind::floating) help = "`float` takes an int, or a str that spells a finite number";
  if (kind == Kind::boolean) help = R"(`bool` takes "true" or "false")";
  fail(error(span, cat("cannot convert ", describe(value, store), " to ", kind_with_article(kind)))
           .with_help(help));
}

}  // namespace ucg
