#pragma once

#include <algorithm>
#include <string_view>

namespace ucg {

inline constexpr std::string_view raw_quotes = R"(""")";

/// The size of the raw string that `text` starts with, or npos if it is never closed. Of a longer
/// run of quotes, the last three close it.
inline std::size_t raw_string_size(std::string_view text) {
  const std::size_t closing = text.find(raw_quotes, raw_quotes.size());
  return closing == std::string_view::npos ? closing
                                           : std::min(text.find_first_not_of('"', closing), text.size());
}

}  // namespace ucg
