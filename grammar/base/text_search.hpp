#pragma once

#include <string_view>

namespace ucg {

/// As std::string_view::find, but in linear time for every pair of texts.
std::size_t find_text(std::string_view text, std::string_view part, std::size_t from = 0);

}  // namespace ucg
