#include "grammar/values/integer.hpp"

#include <charconv>
#include <cmath>

#include "grammar/base/overflow.hpp"

namespace ucg {

std::optional<Integer> Integer::of(double whole) {
  if (std::isnan(whole) || std::abs(whole) >= 0x1p64) return std::nullopt;
  return Integer{static_cast<std::uint64_t>(std::abs(whole)), whole <= -1};
}

std::optional<Integer> Integer::read(std::string_view text, int base) {
  const bool has_minus = text.starts_with('-');
  if (has_minus || text.starts_with('+')) text.remove_prefix(1);
  Integer number;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), number.size, base);
  if (status != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return has_minus ? -number : number;
}

std::optional<Integer> add(Integer a, Integer b) {
  if (a.size < b.size) std::swap(a, b);
  if (a.is_negative != b.is_negative) return Integer{a.size - b.size, a.is_negative && a.size != b.size};
  return add_overflows(a.size, b.size, a.size) ? std::nullopt : std::optional(a);
}

std::optional<Integer> multiply(Integer a, Integer b) {
  Integer product;
  if (multiply_overflows(a.size, b.size, product.size)) return std::nullopt;
  return a.is_negative != b.is_negative ? -product : product;
}

std::optional<Value> to_value(std::optional<Integer> number, Position origin) {
  constexpr std::uint64_t first_wide = std::uint64_t{1} << 63U;
  if (!number || (number->is_negative && number->size > first_wide)) return std::nullopt;
  return Value::integer_of_bits(number->is_negative ? 0 - number->size : number->size,
                                !number->is_negative && number->size >= first_wide, origin);
}

}  // namespace ucg
