#pragma once

#include <cstring>
#include <string_view>

namespace ucg {

/// As std::string_view::find, but in linear time for every pair of texts.
inline std::size_t find_text(std::string_view text, std::string_view part, std::size_t from = 0) {
  if (part.empty()) return from;
  const void* found = memmem(text.data() + from, text.size() - from, part.data(), part.size());
  return found != nullptr ? static_cast<std::size_t>(static_cast<const char*>(found) - text.data())
                          : std::string_view::npos;
}

}  // namespace ucg
