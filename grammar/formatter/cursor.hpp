#pragma once

#include <string_view>

#include "grammar/formatter/layout.hpp"

namespace ucg::formatting {

std::string_view without_trailing_blanks(std::string_view text);

/// Follows the printer through the source and copies it to a layout, token by token. Every comment
/// stands before some token or the end, so none can be lost, and the tree need not hold them.
class Cursor {
 public:
  /// `source` must be followed by a NUL.
  Cursor(std::string_view source, Layout& layout) : source_(source), layout_(layout) {}

  /// Copies the next token, of that size, after the comments before it.
  void token(std::size_t size);
  void token(std::string_view expected) { token(expected.size()); }
  void number(std::size_t size);
  /// A symbol or a string.
  void field_name();

  /// Copies the comments before the next token.
  void comments();

  /// Where a gap lies among items or statements. Blank lines at the edges are dropped.
  enum class Rank : std::uint8_t { first, between, last, alone };
  /// Copies the comments and blank lines before the next token, and passes over one `separator`.
  void gap(Rank rank, char separator = ' ');

  bool at_comment() const { return source_.substr(next_mark()).starts_with("//"); }
  /// Whether a line ends before the next token, not counting a comma.
  bool at_line_end() const;

 private:
  std::size_t next_mark() const;
  void copy_comment(bool on_own_line);

  std::string_view source_;
  Layout& layout_;
  std::size_t at_ = 0;
  /// The last token, if it was a number.
  std::string_view number_;
};

}  // namespace ucg::formatting
