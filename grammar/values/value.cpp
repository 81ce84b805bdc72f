#include "grammar/values/value.hpp"

#include <array>

namespace ucg {

std::string_view kind_with_article(Kind kind) {
  static constexpr std::array<std::string_view, 12> names = {
      "NULL",    "a bool", "an int",   "a float",      "a str",    "a list",
      "a tuple", "a func", "a module", "a constraint", "no value", "no value"};
  return names[static_cast<std::size_t>(kind)];
}

std::string_view kind_name(Kind kind) {
  const std::string_view phrase = kind_with_article(kind);
  return kind == Kind::null ? "null" : phrase.substr(phrase.find(' ') + 1);
}

}  // namespace ucg
