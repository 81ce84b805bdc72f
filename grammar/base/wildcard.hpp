#pragma once

#include <string_view>

namespace ucg {

/// Whether the pattern is the whole name, where `*` stands for any text and `?` for one character.
bool matches_wildcard(std::string_view pattern, std::string_view name);

}  // namespace ucg
