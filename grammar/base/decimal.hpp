#pragma once

#include <string_view>
#include <system_error>

namespace ucg {

/// The nearest double to all of `text`, which is a decimal number as std::from_chars takes it.
std::errc read_decimal(std::string_view text, double& number);

/// The same, for the standard libraries whose from_chars reads no double. It works in any locale.
std::errc read_decimal_with_strtod(std::string_view text, double& number);

}  // namespace ucg
