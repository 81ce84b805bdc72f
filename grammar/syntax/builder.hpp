#pragma once

#include <string_view>
#include <vector>

#include "grammar/base/unicode.hpp"
#include "grammar/source/diagnostic.hpp"
#include "grammar/syntax/tree.hpp"

namespace ucg::syntax {

/// What the grammar's actions write to. Finished nodes wait on a stack until their parent is
/// complete, and then move into the tree side by side.
class Builder {
 public:
  /// Parses the expression of one `@{…}`, given the text after the brace, and says where it ended.
  using HoleParser = const char* (*)(Builder&, std::string_view);

  /// The text being parsed: the file, or the decoded inside of a format template.
  struct Input {
    std::string_view text;
    Position start;
    bool is_file;
  };

  struct Bracket {
    Position position;
    char opener;
  };

  Builder(Tree& tree, Symbols& symbols, Diagnostics& diagnostics, HoleParser parse_hole);

  Position position(const char* at) const {
    return input.start + static_cast<Position>(at - input.text.data());
  }
  Span span(std::string_view token) const {
    return {position(token.data()), position(token.data() + token.size())};
  }

  /// Notes where a token ended, and steps over the blanks and comments after it.
  [[gnu::always_inline]] void end_token(const char*& at) {
    token_end = position(at);
    while (is_space(*at)) ++at;
    if (at[0] == '/' && at[1] == '/') at = skip_comments(at);
  }

  std::size_t mark() const { return stack_.size(); }
  Node& top() { return stack_.back(); }
  void drop_to(std::size_t mark) {
    stack_.erase(stack_.begin() + static_cast<std::ptrdiff_t>(mark), stack_.end());
  }

  /// Makes the nodes above `mark` the children of a new one.
  void reduce(NodeKind kind, std::size_t mark, Position begin);
  /// Groups the operands above `mark` by the precedence of the operators that they carry.
  void fold_operators(std::size_t mark);

  [[gnu::always_inline]] void leaf(NodeKind kind, std::string_view token, std::uint32_t data = 0) {
    stack_.push_back({.kind = kind, .span = span(token), .data = data});
  }
  void omitted() { stack_.push_back({.kind = NodeKind::omitted, .span = Span::at(token_end)}); }
  void word(NodeKind kind, std::string_view token);
  void number(std::string_view token);
  void string(std::string_view token);
  /// The symbol for a field's name, bare or quoted.
  Symbol field_name(std::string_view token);

  /// Turns the string on top of the stack into a template.
  void split_template(bool has_holes);
  /// Turns `-` and the number that touches it into one literal.
  void fold_negative_number();
  /// Turns an import and the word after `as` into a let.
  void finish_import_as();
  /// Keeps the name of a let that a syntax error cut short, and drops everything else above `mark`.
  void salvage(std::size_t mark, Position begin, bool binds);

  const Tree& tree() const { return tree_; }

  Input input;
  Position token_end = 0;
  unsigned nesting = 0;
  bool last_semicolon_optional = false;
  std::vector<Bracket> open_brackets;

 private:
  const char* skip_comments(const char* at);
  void document(Node& node);
  Node parent_of(NodeKind kind, std::size_t begin, std::size_t end, Span span);
  Node fold(std::size_t begin, std::size_t end);
  void text_leaf(std::string_view text, Span span);
  std::size_t hole(std::string_view text, std::size_t at, Position position);

  Tree& tree_;
  Symbols& symbols_;
  Diagnostics& diagnostics_;
  HoleParser parse_hole_;
  LargeVector<Node> stack_;
  /// The tokens that have comments before them, in order.
  std::vector<Position> commented_;
};

}  // namespace ucg::syntax
