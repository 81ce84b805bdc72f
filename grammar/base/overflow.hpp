#pragma once

// Arithmetic that says when a result does not fit. `result` then holds nothing of use.

#include <concepts>
#include <limits>
#include <type_traits>

namespace ucg {

/// For compilers without the builtins.
namespace portable {

template <std::integral T>
bool add_overflows(std::type_identity_t<T> a, std::type_identity_t<T> b, T& result) {
  using Limits = std::numeric_limits<T>;
  if (b > 0 ? a > Limits::max() - b : a < Limits::min() - b) return true;
  result = a + b;
  return false;
}

template <std::integral T>
bool subtract_overflows(std::type_identity_t<T> a, std::type_identity_t<T> b, T& result) {
  using Limits = std::numeric_limits<T>;
  if (b > 0 ? a < Limits::min() + b : a > Limits::max() + b) return true;
  result = a - b;
  return false;
}

template <std::integral T>
bool multiply_overflows(std::type_identity_t<T> a, std::type_identity_t<T> b, T& result) {
  using Limits = std::numeric_limits<T>;
  if (a > 0 && (b > 0 ? a > Limits::max() / b : b < Limits::min() / a)) return true;
  if constexpr (std::is_signed_v<T>) {
    if (a < 0 && (b > 0 ? a < Limits::min() / b : b < Limits::max() / a)) return true;
  }
  result = a * b;
  return false;
}

}  // namespace portable

#ifdef __GNUC__

template <std::integral T>
bool add_overflows(std::type_identity_t<T> a, std::type_identity_t<T> b, T& result) {
  return __builtin_add_overflow(a, b, &result);
}
template <std::integral T>
bool subtract_overflows(std::type_identity_t<T> a, std::type_identity_t<T> b, T& result) {
  return __builtin_sub_overflow(a, b, &result);
}
template <std::integral T>
bool multiply_overflows(std::type_identity_t<T> a, std::type_identity_t<T> b, T& result) {
  return __builtin_mul_overflow(a, b, &result);
}

#else

using portable::add_overflows;
using portable::multiply_overflows;
using portable::subtract_overflows;

#endif

}  // namespace ucg
