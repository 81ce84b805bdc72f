#include "grammar/resolve/regrouping.hpp"

namespace ucg {
namespace {

bool may_be_bool(const Node& node) {
  if (node.is_literal()) return node.kind == NodeKind::boolean;
  return node.kind != NodeKind::binary && node.kind != NodeKind::list && node.kind != NodeKind::tuple &&
         node.kind != NodeKind::negate && node.kind != NodeKind::interpolation;
}

}  // namespace

Diagnostic regrouping_warning(Span span) {
  return warning(span, "UCG 0.8 groups this differently")
      .with_help("add parentheses to say which grouping is meant");
}

void warn_of_regrouping(Tree& tree, const Node& logic, Diagnostics& diagnostics) {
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
  for (Node* term : undecided) term->set(NodeFlag::beside_logic);
  if (differs && undecided.empty()) diagnostics.add(regrouping_warning(logic.span));
}

}  // namespace ucg
