#include "grammar/resolve/regrouping.hpp"

#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

bool may_be_bool(const Node& node) {
  if (node.is_literal()) return node.kind == NodeKind::boolean;
  return node.kind != NodeKind::binary && node.kind != NodeKind::list && node.kind != NodeKind::tuple &&
         node.kind != NodeKind::negate && node.kind != NodeKind::interpolation;
}

/// Writes an expression with every parenthesis that one of the two groupings implies.
class Groupings {
 public:
  Groupings(const Tree& tree, const Node& logic) : tree_(tree), logic_(logic) { flatten(logic); }

  std::string actual() const { return actual(logic_); }

  /// With `&&` and `||` alike and tightest, and `not` taking all to its right.
  std::string other() const {
    Text rest;
    for (std::size_t end = pieces_.size(); end > 0;) {
      std::size_t begin = end - 1;
      while (begin > 0 && pieces_[begin - 1].node != nullptr) --begin;
      rest = without_not(begin, end, rest);
      end = begin;
    }
    return rest.text;
  }

 private:
  /// An operand, or a `not` if there is no node, with the operator before it.
  struct Piece {
    Operator op;
    const Node* node;
  };
  struct Text {
    std::string text;
    bool is_compound = false;

    std::string as_operand() const { return is_compound ? cat("(", text, ")") : text; }
    void append(Operator op, const Text& right, bool continues) {
      *this =
          text.empty()
              ? right
              : Text{cat(continues ? text : as_operand(), " ", spelling(op), " ", right.as_operand()), true};
    }
  };

  static bool is_grouped(const Node& node) {
    return node.kind == NodeKind::binary || node.kind == NodeKind::logical_not;
  }
  std::string source(const Node& node) const {
    return on_one_line(abbreviate(tree_.file->text(node.span), 40));
  }

  std::string actual(const Node& node) const {
    if (!is_grouped(node)) return source(node);
    std::string text = node.kind == NodeKind::logical_not ? "not " : "";
    for (const Node& operand : tree_.children(node)) {
      if (&operand != &tree_.child(node, 0)) text += cat(" ", spelling(operand.op), " ");
      text += Text{actual(operand), is_grouped(operand)}.as_operand();
    }
    return text;
  }

  void flatten(const Node& node, Operator op = Operator::none) {
    if (!is_grouped(node)) return pieces_.push_back({op, &node});
    if (node.kind == NodeKind::logical_not) pieces_.push_back({std::exchange(op, Operator::none), nullptr});
    for (const Node& operand : tree_.children(node))
      flatten(operand, &operand == &tree_.child(node, 0) ? op : operand.op);
  }

  /// Only the last of these pieces can be a `not`, and `negated` is what it takes.
  Text without_not(std::size_t begin, std::size_t end, const Text& negated) const {
    Text whole;
    Text chain;
    Operator before_chain = Operator::none;
    for (std::size_t i = begin; i < end; ++i) {
      const auto [op, node] = pieces_[i];
      if (i > begin && !is_logic(op))
        whole.append(std::exchange(before_chain, op), std::exchange(chain, {}), true);
      chain.append(op, node != nullptr ? Text{source(*node)} : Text{cat("not ", negated.as_operand()), true},
                   i > begin + 1 && pieces_[i - 1].op == op);
    }
    whole.append(before_chain, chain, false);
    return whole;
  }

  const Tree& tree_;
  const Node& logic_;
  std::vector<Piece> pieces_;
};

}  // namespace

Diagnostic regrouping_warning(const Tree& tree, const Node& logic, Span span) {
  constexpr Position longest_shown = 1000;
  Diagnostic ambiguous = warning(span, "this can be grouped in two ways");
  if (logic.span.end - logic.span.begin > longest_shown)
    return std::move(ambiguous).with_help("add parentheses to say which is meant");
  const Groupings groupings(tree, logic);
  return std::move(ambiguous).with_help(
      cat("it means `", groupings.actual(), "`; write that, or else `", groupings.other(), "`"));
}

void warn_of_regrouping(Tree& tree, const Node& logic, Resolution& resolution, Diagnostics& diagnostics) {
  bool differs = false;
  std::vector<Node*> terms;
  for (Node& operand : tree.children(logic)) {
    if (tree.operator_of(operand) != Operator::logical_and) {
      terms.push_back(&operand);
      continue;
    }
    differs = differs || !terms.empty();
    for (Node& inner : tree.children(operand)) terms.push_back(&inner);
  }
  std::vector<Node*> undecided;
  for (Node* term : terms) {
    const bool is_last = term == terms.back();
    if (term->kind == NodeKind::logical_not && is_last) continue;
    for (; term->kind == NodeKind::logical_not; term = &tree.child(*term, 0)) differs = true;
    if (term->kind != NodeKind::binary) continue;
    // 0.8 hands an operand of this term to `&&` or `||`, and fails unless that is a bool.
    const Operator op = tree.operator_of(*term);
    const auto operands = tree.children(*term);
    if ((op != Operator::equal && op != Operator::not_equal) ||
        !std::all_of(operands.begin(), operands.end(), may_be_bool))
      return;
    if (std::any_of(operands.begin(), operands.end(), [](const Node& node) { return node.is_literal(); })) {
      differs = true;
    } else {
      undecided.push_back(term);
    }
  }
  for (Node* term : undecided) {
    term->set(NodeFlag::beside_logic);
    resolution.logic_around[term] = &logic;
  }
  if (differs && undecided.empty()) diagnostics.add(regrouping_warning(tree, logic, logic.span));
}

}  // namespace ucg
