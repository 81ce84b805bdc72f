#include "grammar/base/text_search.hpp"

#include <cstdint>
#include <vector>

namespace ucg {

std::size_t find_text(std::string_view text, std::string_view part, std::size_t from) {
  constexpr std::size_t short_part = 16;
  if (part.size() <= short_part || part.size() > text.size() - from) return text.find(part, from);
  // Knuth, Morris and Pratt: how much of a match of each length is also the start of another.
  std::vector<std::uint32_t> overlap(part.size() + 1);
  const auto advance = [&](std::uint32_t matched, char next) {
    while (matched > 0 && part[matched] != next) matched = overlap[matched];
    return part[matched] == next ? matched + 1 : 0;
  };
  for (std::size_t i = 1; i < part.size(); ++i) overlap[i + 1] = advance(overlap[i], part[i]);
  std::uint32_t matched = 0;
  for (std::size_t at = from; at < text.size(); ++at) {
    matched = advance(matched, text[at]);
    if (matched == part.size()) return at + 1 - matched;
  }
  return std::string_view::npos;
}

}  // namespace ucg
