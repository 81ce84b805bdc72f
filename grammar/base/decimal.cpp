#include "grammar/base/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>

#include "grammar/base/unicode.hpp"

namespace ucg {

std::errc read_decimal(std::string_view text, double& number) {
#ifdef __cpp_lib_to_chars
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), number);
  return end == text.data() + text.size() ? status : std::errc::invalid_argument;
#else
  return read_decimal_with_strtod(text, number);
#endif
}

std::errc read_decimal_with_strtod(std::string_view text, double& number) {
  const auto skip = [&](char wanted) {
    const bool found = !text.empty() && to_lower(text[0]) == wanted;
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto take_digits = [&] {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
  };
  const bool is_negative = skip('-');
  // Only the point depends on the locale, so it goes into the exponent.
  std::string digits(take_digits());
  const std::string_view fraction = skip('.') ? take_digits() : "";
  digits += fraction;
  long long exponent = 0;
  if (skip('e')) {
    const bool is_small = !skip('+') && skip('-');
    const std::string_view written = take_digits();
    if (written.empty()) return std::errc::invalid_argument;
    constexpr long long beyond_any_text = 1'000'000'000'000;
    for (const char c : written) exponent = std::min(exponent * 10 + (c - '0'), beyond_any_text);
    if (is_small) exponent = -exponent;
  }
  if (digits.empty() || !text.empty()) return std::errc::invalid_argument;
  const bool is_zero = digits.find_first_not_of('0') == std::string::npos;
  digits += 'e' + std::to_string(exponent - static_cast<long long>(fraction.size()));
  const double size = std::strtod(digits.c_str(), nullptr);
  if (std::isinf(size) || (size == 0 && !is_zero)) return std::errc::result_out_of_range;
  number = is_negative ? -size : size;
  return {};
}

}  // namespace ucg
