// What may stand after `::`, and in a `constraint` statement.

#include "grammar/resolve/resolver.hpp"

namespace ucg {

void Resolver::annotation(Node& node, bool in_statement) {
  const std::size_t uses_before = uses_of_locals_;
  constraint(node, in_statement);
  if (uses_of_locals_ == uses_before) node.set(NodeFlag::constant);
}

bool Resolver::wraps_constraint(Node& node) {
  if (node.kind != NodeKind::chain || node.count != 2) return false;
  Node& callee = tree_.child(node, 0);
  const Node& call = tree_.child(node, 1);
  if (callee.kind != NodeKind::name || call.kind != NodeKind::call) return false;
  const bool has_form = call.count == 1 ? text(callee) == "dict" || text(callee) == "length"
                                        : call.count == 2 && text(callee) == "array";
  if (!has_form) return false;
  if (look_up(callee) && callee.kind == NodeKind::builtin) return true;
  if (callee.kind == NodeKind::unbound) callee.kind = NodeKind::name;
  return false;
}

void Resolver::constraint(Node& node, bool in_statement) {
  const Operator op = tree_.operator_of(node);
  if (wraps_constraint(node)) {
    node.set(NodeFlag::wraps);
    const auto arguments = tree_.children(tree_.child(node, 1));
    constraint(arguments[0], in_statement);
    if (arguments.size() == 2) expression(arguments[1]);
  } else if (node.kind == NodeKind::tuple) {
    record(node, in_statement);
  } else if (node.kind == NodeKind::bounds || node.kind == NodeKind::pattern) {
    expressions(node);
  } else if (node.kind == NodeKind::splice) {
    reject(node,
           error(node.span, "a list constraint takes no `..`").with_help("`[A]` is a list of any length"));
  } else if (node.kind == NodeKind::list || (node.kind == NodeKind::group && node.count == 1) ||
             joins_constraints(op)) {
    for (Node& part : tree_.children(node)) constraint(part, in_statement);
  } else if (is_logic(op) || op == Operator::range) {
    reject(node, error(node.span, cat(ticked(spelling(op)), " does not make a constraint"))
                     .with_help("write `A | B` for either, `A & B` for both, and `in 1..5` for a range"));
  } else {
    expression(node);
  }
}

void Resolver::record(Node& node, bool in_statement) {
  for (Node& entry : tree_.children(node)) {
    auto parts = tree_.children(entry);
    if (parts.empty()) {
      if (&entry != &tree_.last_child(node)) reject_lone_dots(node, entry);
    } else if (entry.kind == NodeKind::path) {
      reject(node, error(entry.span, "a constraint takes no path")
                       .with_help("write the inner tuple out: `a = {b = int}`"));
    } else if (entry.kind == NodeKind::assertion) {
      formula(entry);
    } else {
      if (entry.kind == NodeKind::computed_field) expression(parts[0]);
      parts = parts.subspan(entry.kind == NodeKind::computed_field ? 1 : 0);
      constraint(parts[0], in_statement);
      if (parts.size() == 2) in_statement && !parts[1].is_literal() ? formula(entry) : expression(parts[1]);
    }
  }
  reject_repeated_names(node);
}

void Resolver::formula(Node& entry) {
  const std::size_t uses_before = uses_of_locals_;
  entry.set(NodeFlag::has_frame);
  result_.entry_layouts[&entry] = scopes_.open_frame(Scopes::Wall::none);
  scopes_.bind_local(self_, tree_.last_child(entry).span);
  expression(tree_.last_child(entry));
  if (scopes_.find(self_)->is_used) entry.set(NodeFlag::reads_self);
  if (scopes_.layout().captures.empty()) uses_of_locals_ = uses_before;
  scopes_.close_frame();
}

}  // namespace ucg
