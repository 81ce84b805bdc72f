#include "grammar/base/c_tokens.hpp"

#include <algorithm>
#include <string>

#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

bool has_trigraph(std::string_view text) {
  for (std::size_t at = 0; (at = text.find("??", at)) != std::string_view::npos; ++at) {
    if (at + 2 < text.size() && std::string_view("=/'()!<>-").find(text[at + 2]) != std::string_view::npos)
      return true;
  }
  return false;
}

/// Moves `at` from the quote that opens a literal to the one that closes it.
std::string_view skip_literal(std::string_view text, std::size_t& at) {
  std::size_t word = at;
  while (word > 0 && is_identifier_char(text[word - 1])) --word;
  const std::string_view prefix = text.substr(word, at - word);
  // C and C++ would end a raw string, or `1'000`, at different places.
  if (!prefix.empty() && prefix != "L" && prefix != "u" && prefix != "U" && prefix != "u8")
    return "has a quote right after a word or a number";
  const std::size_t first = at;
  while (++at < text.size() && text[at] != text[first]) at += text[at] == '\\' ? 1U : 0U;
  if (at >= text.size()) return "has a quote that is not closed";
  return text[first] == '\'' && at == first + 1 ? "has an empty character" : "";
}

}  // namespace

std::string_view why_not_c_tokens(std::string_view text) {
  const auto is_control = [](char c) {
    return (static_cast<unsigned char>(c) < ' ' && c != '\t') || c == '\x7f';
  };
  if (std::ranges::any_of(text, is_control)) return "has a line end or another control character";
  if (has_trigraph(text)) return "has a trigraph";
  constexpr std::string_view openers = "([{";
  constexpr std::string_view closers = ")]}";
  std::string awaited;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    const std::string_view pair = text.substr(at, 2);
    if (pair == "//" || pair == "/*") return "has a comment";
    if (pair == "<%" || pair == "%>" || (pair == "<:" && text.substr(at, 3) != "<::") || pair == ":>")
      return "has a digraph";
    if (c == '#' || pair == "%:" || c == '\\' || c == '@' || c == '`' ||
        static_cast<unsigned char>(c) >= 0x80)
      return "has a character that is no part of a C token";
    if (c == '"' || c == '\'') {
      if (const std::string_view problem = skip_literal(text, at); !problem.empty()) return problem;
    } else if (const std::size_t which = openers.find(c); which != std::string_view::npos) {
      awaited += closers[which];
    } else if (closers.find(c) != std::string_view::npos) {
      if (!awaited.ends_with(c)) return "closes a bracket that is not open";
      awaited.pop_back();
    }
  }
  return awaited.empty() ? "" : "has a bracket that is not closed";
}

}  // namespace ucg
