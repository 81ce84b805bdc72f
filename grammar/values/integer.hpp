#pragma once

// Exact arithmetic over all ints, from -2^63 to 2^64 - 1. The evaluator comes here only when
// signed 64-bit arithmetic will not do.

#include <compare>
#include <optional>
#include <string_view>

#include "grammar/values/value.hpp"

namespace ucg {

/// What follows "overflow: <it>" in a message.
inline constexpr std::string_view beyond_ints = " does not fit in a 64-bit int";

struct Integer {
  std::uint64_t size = 0;
  /// Never for zero.
  bool is_negative = false;

  static Integer of(Value number) {
    const bool is_negative = number.as_int() < 0;
    return {is_negative ? 0 - number.identity() : number.identity(), is_negative};
  }
  /// The one with the same value as a whole float, if its size is below 2^64.
  static std::optional<Integer> of(double whole);
  /// Digits in that base, after at most one sign. Nothing if there is anything else, or too many.
  static std::optional<Integer> read(std::string_view text, int base);

  Integer operator-() const { return {size, !is_negative && size != 0}; }
  double to_double() const { return is_negative ? -static_cast<double>(size) : static_cast<double>(size); }

  friend bool operator==(Integer, Integer) = default;
  friend std::strong_ordering operator<=>(Integer a, Integer b) {
    if (a.is_negative != b.is_negative)
      return a.is_negative ? std::strong_ordering::less : std::strong_ordering::greater;
    return a.is_negative ? b.size <=> a.size : a.size <=> b.size;
  }
};

/// Nothing if the size of the result is 2^64 or more.
std::optional<Integer> add(Integer a, Integer b);
std::optional<Integer> multiply(Integer a, Integer b);

/// Nothing if there is no number, or it lies below -2^63.
std::optional<Value> to_value(std::optional<Integer> number, Position origin);

/// Of two ints or two floats.
inline std::partial_ordering compare_numbers(Value a, Value b) {
  if (a.is(Kind::floating)) return a.as_float() <=> b.as_float();
  return a.is_wide() || b.is_wide() ? Integer::of(a) <=> Integer::of(b) : a.as_int() <=> b.as_int();
}

/// A float, or the float that is nearest to an int.
inline double to_double(Value number) {
  return number.is(Kind::floating) ? number.as_float() : Integer::of(number).to_double();
}
inline bool is_exact_as_double(Value integer) {
  return Integer::of(to_double(integer)) == Integer::of(integer);
}

}  // namespace ucg
