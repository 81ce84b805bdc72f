#include "grammar/base/wildcard.hpp"

#include <optional>

#include "grammar/base/unicode.hpp"

namespace ucg {

bool matches_wildcard(std::string_view pattern, std::string_view name) {
  // After a mismatch, only the latest `*` has to take more.
  std::optional<std::string_view> after_star;
  std::string_view star_end;
  while (!name.empty()) {
    if (pattern.starts_with('*')) {
      after_star = pattern = pattern.substr(1);
      star_end = name;
    } else if (pattern.starts_with('?') || pattern.starts_with(name[0])) {
      name.remove_prefix(pattern[0] == '?' ? first_code_point(name).size : 1);
      pattern.remove_prefix(1);
    } else if (after_star) {
      pattern = *after_star;
      name = star_end = star_end.substr(first_code_point(star_end).size);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace ucg
