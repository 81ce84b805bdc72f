#include "codegen/schema/keywords.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg {
namespace {

/// What `\d`, `\w` and `\s` stand for in RE2. Elsewhere they take in other scripts.
std::string_view class_of(char letter) {
  const char small = to_lower(letter);
  return small == 'd' ? "0-9" : small == 'w' ? "0-9A-Za-z_" : small == 's' ? R"(\t\n\f\r )" : "";
}

std::optional<std::string> escape_for(char c, bool in_class) {
  if (const std::string_view members = class_of(c); !members.empty()) {
    if (in_class) return is_lower(c) ? std::optional(std::string(members)) : std::nullopt;
    return cat(is_lower(c) ? "[" : "[^", members, "]");
  }
  if (std::string_view("^$\\.*+?()[]{}|/tnrfv").find(c) != std::string_view::npos || (in_class && c == '-'))
    return std::string{'\\', c};
  return is_letter(c) || is_digit(c) ? std::nullopt : std::optional(std::string(1, c));
}

/// The size of the `{n}`, `{n,}` or `{n,m}` that the text starts with, or 0.
std::size_t count_size(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789,", 1);
  if (end == std::string_view::npos || text[end] != '}' || !is_digit(text[1])) return 0;
  const std::string_view inside = text.substr(1, end - 1);
  const std::size_t comma = inside.find(',');
  const bool has_leading_zero =
      (inside[0] == '0' && inside.size() > 1 && comma != 1) || inside.find(",0") != std::string_view::npos;
  return comma == inside.rfind(',') && !has_leading_zero ? end + 1 : 0;
}

}  // namespace

std::optional<std::string> portable_pattern(std::string_view pattern) {
  std::string result;
  bool in_class = false;
  for (std::string_view rest = pattern; !rest.empty();) {
    const char c = rest[0];
    std::size_t used = 1;
    // A validator may count in UTF-16.
    if (static_cast<unsigned char>(c) >= 0xF0) return std::nullopt;
    if (c == '\\') {
      const auto escape = rest.size() > 1 ? escape_for(rest[1], in_class) : std::nullopt;
      // After a class, a `-` is itself in RE2, and could make a range here.
      if (!escape || (in_class && !class_of(rest[1]).empty() && rest.substr(2).starts_with('-') &&
                      !rest.substr(2).starts_with("-]")))
        return std::nullopt;
      result += *escape;
      used = 2;
    } else if (in_class) {
      if (c == '[') return std::nullopt;
      in_class = c != ']';
      result += c;
    } else if (c == '{') {
      if ((used = count_size(rest)) == 0) return std::nullopt;
      result += rest.substr(0, used);
    } else {
      const bool repeats_anchor = (c == '^' || c == '$') && rest.size() > 1 &&
                                  std::string_view("*+?{").find(rest[1]) != std::string_view::npos;
      if (rest.starts_with("[]") || rest.starts_with("[^]") || c == ']' || c == '}' || repeats_anchor ||
          (rest.starts_with("(?") && !rest.starts_with("(?:")))
        return std::nullopt;
      in_class = c == '[';
      // In JavaScript a `.` stops at more than a line feed.
      result += c == '.' ? std::string_view(R"([^\n])") : rest.substr(0, 1);
    }
    rest.remove_prefix(used);
  }
  return result;
}

}  // namespace ucg
