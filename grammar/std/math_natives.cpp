#include <cmath>

#include "grammar/base/overflow.hpp"
#include "grammar/std/library.hpp"
#include "grammar/values/arithmetic.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

Value number_at(const NativeCall& call, std::size_t index) {
  const Value value = call.arguments[index];
  if (!value.is_number()) call.reject("an int or a float", value);
  if (value.kind() != call.arguments[0].kind()) call.reject("two ints or two floats", value);
  return value;
}

[[noreturn]] void fail_overflow(const NativeCall& call) {
  fail(call.site, cat("overflow: the result of ", ticked(call.name), " does not fit in a signed 64-bit int"));
}

Value finite(const NativeCall& call, double result) {
  if (!std::isfinite(result))
    fail(call.site, cat("the result of ", ticked(call.name), " is not a finite float"));
  return Value::floating(result, call.site.begin);
}

template <Operator Better>
Value extreme(const NativeCall& call) {
  const Value first = number_at(call, 0);
  const Value second = number_at(call, 1);
  return arithmetic(Better, second, first, call.site, call.runtime).as_bool() ? second : first;
}

Value absolute(const NativeCall& call) {
  const Value value = number_at(call, 0);
  if (value.is(Kind::floating)) return finite(call, std::abs(value.as_float()));
  if (value.as_int() == std::numeric_limits<std::int64_t>::min()) fail_overflow(call);
  return Value::integer(std::abs(value.as_int()), call.site.begin);
}

/// MinGW's std::round takes the float just below 0.5 up.
double nearest_whole(double number) {
  const double whole = std::trunc(number);
  return std::abs(number - whole) >= 0.5 ? whole + std::copysign(1.0, number) : whole;
}

Value rounded(const NativeCall& call, double (*to_whole)(double)) {
  const Value value = number_at(call, 0);
  if (value.is(Kind::integer)) return value;
  const auto whole = to_int(to_whole(value.as_float()));
  if (!whole) fail_overflow(call);
  return Value::integer(*whole, call.site.begin);
}

Value power(const NativeCall& call) {
  const Value base = number_at(call, 0);
  const Value exponent = number_at(call, 1);
  if (base.is(Kind::floating)) return finite(call, std::pow(base.as_float(), exponent.as_float()));
  if (exponent.as_int() < 0) call.reject("an exponent of 0 or more for an int", exponent);
  std::int64_t result = 1;
  std::int64_t square = base.as_int();
  for (std::int64_t left = exponent.as_int(); left > 0; left /= 2) {
    if (left % 2 == 1 && multiply_overflows(result, square, result)) fail_overflow(call);
    if (left > 1 && multiply_overflows(square, square, square)) fail_overflow(call);
  }
  return Value::integer(result, call.site.begin);
}

Value square_root(const NativeCall& call) {
  const Value value = number_at(call, 0);
  const double number = value.is(Kind::integer) ? static_cast<double>(value.as_int()) : value.as_float();
  if (number < 0) call.reject("a number of 0 or more", value);
  return finite(call, std::sqrt(number));
}

template <class Combine>
Value bitwise(const NativeCall& call) {
  const std::int64_t first = call.argument(0, Kind::integer).as_int();
  return Value::integer(Combine()(first, call.argument(1, Kind::integer).as_int()), call.site.begin);
}

template <bool Left>
Value shift(const NativeCall& call) {
  const std::int64_t number = call.argument(0, Kind::integer).as_int();
  const std::int64_t places = call.argument(1, Kind::integer).as_int();
  if (places < 0 || places > 63) call.reject("a shift from 0 to 63", call.arguments[1]);
  const std::int64_t shifted =
      Left ? static_cast<std::int64_t>(static_cast<std::uint64_t>(number) << places) : number >> places;
  if (Left && shifted >> places != number) fail_overflow(call);
  return Value::integer(shifted, call.site.begin);
}

constexpr std::array<Native, 13> math_table = {{
    {"min", 2, extreme<Operator::less>},
    {"max", 2, extreme<Operator::greater>},
    {"abs", 1, absolute},
    {"floor", 1, [](const NativeCall& call) { return rounded(call, std::floor); }},
    {"ceil", 1, [](const NativeCall& call) { return rounded(call, std::ceil); }},
    {"round", 1, [](const NativeCall& call) { return rounded(call, nearest_whole); }},
    {"pow", 2, power},
    {"sqrt", 1, square_root},
    {"bit_and", 2, bitwise<std::bit_and<>>},
    {"bit_or", 2, bitwise<std::bit_or<>>},
    {"bit_xor", 2, bitwise<std::bit_xor<>>},
    {"shift_left", 2, shift<true>},
    {"shift_right", 2, shift<false>},
}};

}  // namespace

std::span<const Native> math_natives() { return math_table; }

}  // namespace ucg
