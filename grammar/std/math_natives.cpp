#include <cmath>
#include <numeric>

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

Value whole(const NativeCall& call, std::optional<Integer> result) {
  const auto value = to_value(result, call.site.begin);
  if (!value) fail(call.site, cat("overflow: the result of ", ticked(call.name), beyond_ints));
  return *value;
}

/// It must be finite if the arguments are.
Value finite(const NativeCall& call, double result) {
  const auto is_finite = [](Value number) { return std::isfinite(to_double(number)); };
  if (!std::isfinite(result) && std::all_of(call.arguments.begin(), call.arguments.end(), is_finite))
    fail(call.site, cat("the result of ", ticked(call.name), " is not a finite float"));
  return float_of(result, call.site.begin);
}

/// An int will do.
double real_at(const NativeCall& call, std::size_t index = 0) {
  if (!call.arguments[index].is_number()) call.reject("an int or a float", call.arguments[index]);
  return to_double(call.arguments[index]);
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
  return whole(call, Integer{Integer::of(value).size});
}

/// MinGW's std::round takes the float just below 0.5 up.
double nearest_whole(double number) {
  const double inner = std::trunc(number);
  return std::abs(number - inner) >= 0.5 ? inner + std::copysign(1.0, number) : inner;
}

Value rounded(const NativeCall& call, double (*to_whole)(double)) {
  const Value value = number_at(call, 0);
  if (value.is(Kind::integer)) return value;
  return whole(call, Integer::of(to_whole(value.as_float())));
}

Value power(const NativeCall& call) {
  const Value base = number_at(call, 0);
  const Value exponent = number_at(call, 1);
  if (base.is(Kind::floating)) return finite(call, std::pow(base.as_float(), exponent.as_float()));
  if (exponent.as_int() < 0) call.reject("an exponent of 0 or more for an int", exponent);
  std::optional<Integer> result = Integer{1};
  std::optional<Integer> square = Integer::of(base);
  for (std::uint64_t left = exponent.identity(); left > 0 && result; left /= 2) {
    if (!square) return whole(call, std::nullopt);
    if (left % 2 == 1) result = multiply(*result, *square);
    square = multiply(*square, *square);
  }
  return whole(call, result);
}

Value square_root(const NativeCall& call) {
  if (real_at(call) < 0) call.reject("a number of 0 or more", call.arguments[0]);
  return finite(call, std::sqrt(real_at(call)));
}

Value clamp(const NativeCall& call) {
  const Value value = number_at(call, 0);
  const Value low = number_at(call, 1);
  const Value high = number_at(call, 2);
  if (!std::is_lteq(compare_numbers(low, high)))
    call.reject(cat("an upper end of at least ", preview(low, call.runtime)), high);
  if (std::is_lt(compare_numbers(value, low))) return low;
  return std::is_gt(compare_numbers(value, high)) ? high : value;
}

Value common_divisor(const NativeCall& call) {
  return whole(call, Integer{std::gcd(Integer::of(call.argument(0, Kind::integer)).size,
                                      Integer::of(call.argument(1, Kind::integer)).size)});
}

/// In two's complement, with as many ones before a negative int as it takes.
template <class Combine>
Value bitwise(const NativeCall& call) {
  const Value first = call.argument(0, Kind::integer);
  const Value second = call.argument(1, Kind::integer);
  const std::uint64_t bits = Combine()(first.identity(), second.identity());
  if (Combine()(first.as_int() < 0, second.as_int() < 0) == 0) return whole(call, Integer{bits});
  return whole(call, bits == 0 ? std::nullopt : std::optional(Integer{0 - bits, true}));
}

Value bit_not(const NativeCall& call) {
  const Value number = call.argument(0, Kind::integer);
  const std::int64_t width = call.argument(1, Kind::integer).as_int();
  if (width < 1 || width > 64) call.reject("from 1 to 64 bits", call.arguments[1]);
  const std::uint64_t ones = ~std::uint64_t{0} >> (64 - width);
  if (number.as_int() < 0 || number.identity() > ones)
    call.reject(cat("an int from 0 to ", std::to_string(ones)), number);
  return whole(call, Integer{number.identity() ^ ones});
}

template <bool Left>
Value shift(const NativeCall& call) {
  const Value number = call.argument(0, Kind::integer);
  const std::int64_t places = call.argument(1, Kind::integer).as_int();
  if (places < 0 || places > 63) call.reject("a shift from 0 to 63", call.arguments[1]);
  if (Left) return whole(call, multiply(Integer::of(number), {std::uint64_t{1} << places}));
  return number.is_wide() ? whole(call, Integer{number.identity() >> places})
                          : Value::integer(number.as_int() >> places, call.site.begin);
}

constexpr std::array<Native, 29> math_table = {{
    {"sin", 1, [](const NativeCall& call) { return finite(call, std::sin(real_at(call))); }},
    {"cos", 1, [](const NativeCall& call) { return finite(call, std::cos(real_at(call))); }},
    {"tan", 1, [](const NativeCall& call) { return finite(call, std::tan(real_at(call))); }},
    {"asin", 1, [](const NativeCall& call) { return finite(call, std::asin(real_at(call))); }},
    {"acos", 1, [](const NativeCall& call) { return finite(call, std::acos(real_at(call))); }},
    {"atan", 1, [](const NativeCall& call) { return finite(call, std::atan(real_at(call))); }},
    {"exp", 1, [](const NativeCall& call) { return finite(call, std::exp(real_at(call))); }},
    {"log", 1, [](const NativeCall& call) { return finite(call, std::log(real_at(call))); }},
    {"log2", 1, [](const NativeCall& call) { return finite(call, std::log2(real_at(call))); }},
    {"log10", 1, [](const NativeCall& call) { return finite(call, std::log10(real_at(call))); }},
    {"atan2", 2,
     [](const NativeCall& call) { return finite(call, std::atan2(real_at(call), real_at(call, 1))); }},
    {"infinity", 0,
     [](const NativeCall& call) {
       return float_of(std::numeric_limits<double>::infinity(), call.site.begin);
     }},
    {"not_a_number", 0, [](const NativeCall& call) { return float_of(std::nan(""), call.site.begin); }},
    {"clamp", 3, clamp},
    {"gcd", 2, common_divisor},
    {"bit_not", 2, bit_not},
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
