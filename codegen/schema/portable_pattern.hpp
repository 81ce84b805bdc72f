#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ucg {

/// A valid RE2 pattern in the syntax that JavaScript and Python share, if it is sure to match there whatever
/// it matches here.
std::optional<std::string> portable_pattern(std::string_view pattern);

}  // namespace ucg
