#pragma once

#include "grammar/formatter/cursor.hpp"
#include "grammar/syntax/tree.hpp"

namespace ucg::formatting {

/// The style: which blanks, breaks and groups go between the tokens of each form.
class Printer {
 public:
  /// The tree must be free of errors, and not resolved.
  explicit Printer(const Tree& tree) : tree_(tree), cursor_(tree.file->text(), layout_) {}

  Layout print() &&;

 private:
  enum class Items : std::uint8_t {
    literal,    // of a list or a tuple
    arguments,  // the last may be hugged
    single,     // takes no trailing comma
  };

  void statements(const Node& block);
  void statement(const Node& node);
  void expression(const Node& node);
  void keyword_form(const Node& node);
  void step(const Node& node);
  void binary(const Node& node);
  void conditional(const Node& node);
  void select(const Node& node);
  void module_literal(const Node& node);
  /// `:: constraint`, if there is one among the parts, then `= value`.
  void definition(std::span<const Node> parts);
  void annotation(const Node& constraint);
  /// A space and the node, which moves to the next line if it does not fit.
  void continuation(const Node& node, bool hug);
  void bracketed(std::span<const Node> items, Items style, const Node* constraint = nullptr);
  void keyword(std::string_view word);
  void infix(std::string_view token);

  bool ends_in_brackets(const Node& node) const;
  bool hugs_last_operand(const Node& node) const;
  bool hugs_last_item(std::span<const Node> items, Items style) const;

  const Tree& tree_;
  Layout layout_;
  Cursor cursor_;
};

}  // namespace ucg::formatting
