#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace ucg {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_lower(c) || is_upper(c); }
constexpr bool is_identifier_char(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
inline constexpr std::array<bool, 256> symbol_chars = [] {
  std::array<bool, 256> table{};
  for (char c = '-'; c <= 'z'; ++c) table[static_cast<unsigned char>(c)] = is_identifier_char(c) || c == '-';
  return table;
}();
constexpr bool is_symbol_char(char c) { return symbol_chars[static_cast<unsigned char>(c)]; }
constexpr bool is_space(char c) { return c <= ' ' && (c == ' ' || (c >= '\t' && c <= '\r')); }
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c; }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c; }

/// Quicker than `==` for words that mostly differ, since it seldom has to call the C library.
constexpr bool is_same_word(std::string_view a, std::string_view b) {
  return a.size() == b.size() && (a.empty() || (a[0] == b[0] && a.back() == b.back() && a == b));
}

template <class Words = std::initializer_list<std::string_view>>
constexpr bool is_one_of(std::string_view text, const Words& words) {
  for (const std::string_view word : words) {  // NOLINT(readability-use-anyofallof): it unrolls
    if (is_same_word(text, word)) return true;
  }
  return false;
}

/// Whether `text` can be written as a name without quotes.
bool is_symbol(std::string_view text);

struct CodePoint {
  char32_t value;
  unsigned size;
  bool valid;
};

/// The character that non-empty `text` starts with. An invalid byte is U+FFFD, of size one.
CodePoint first_code_point(std::string_view text);

void append_utf8(std::string& text, char32_t code_point);
std::optional<std::size_t> find_invalid_utf8(std::string_view text);
std::size_t count_code_points(std::string_view text);

/// The byte offset of the character at `index`, or the size of `text` if there is none.
std::size_t code_point_offset(std::string_view text, std::size_t index);

/// Terminal cells that a character takes: 0, 1 or 2.
unsigned display_width(char32_t code_point);

/// Controls and the marks that reorder text, which must not reach a terminal or a compiler raw.
bool is_unprintable(char32_t code_point);

/// At most `longest` characters of `text`, with "..." for the rest.
std::string abbreviate(std::string_view text, std::size_t longest);

/// Upper-case hexadecimal with at least `digits` digits.
std::string hexadecimal(unsigned long long number, unsigned digits);

/// With one blank for each line break and the indent after it.
std::string on_one_line(std::string_view source);

}  // namespace ucg
