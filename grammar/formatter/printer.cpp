#include "grammar/formatter/printer.hpp"

#include <algorithm>

namespace ucg::formatting {
namespace {

using Rank = Cursor::Rank;

bool is_number(const Node& node) { return node.kind == NodeKind::integer || node.kind == NodeKind::floating; }
bool is_collection(const Node& node) {
  return (node.kind == NodeKind::list || node.kind == NodeKind::tuple) && node.count > 0;
}
std::size_t size_of(const Node& node) { return node.span.end - node.span.begin; }

}  // namespace

Layout Printer::print() && {
  statements(tree_.root);
  return std::move(layout_);
}

void Printer::keyword(std::string_view word) {
  cursor_.token(word);
  layout_.space();
}

void Printer::infix(std::string_view token) {
  layout_.space();
  keyword(token);
}

bool Printer::hugs_last_operand(const Node& node) const {
  const Precedence level = precedence(tree_.operator_of(node));
  return (level == Precedence::fallback || level >= Precedence::comparison) &&
         is_collection(tree_.last_child(node));
}

bool Printer::ends_in_brackets(const Node& node) const {
  switch (node.kind) {
    case NodeKind::select:
    case NodeKind::macro:
    case NodeKind::module: return true;
    case NodeKind::chain: return tree_.last_child(node).kind == NodeKind::copy;
    case NodeKind::binary: return hugs_last_operand(node);
    case NodeKind::func:
    case NodeKind::convert:
    case NodeKind::item_interpolation: return ends_in_brackets(tree_.last_child(node));
    default: return is_collection(node);
  }
}

bool Printer::hugs_last_item(std::span<const Node> items, Items style) const {
  return style != Items::literal && ends_in_brackets(items.back()) &&
         std::none_of(items.begin(), items.end() - 1, [&](const Node& item) {
           return item.kind == NodeKind::func || ends_in_brackets(item);
         });
}

void Printer::statements(const Node& block) {
  layout_.line(Break::space);
  cursor_.gap(block.count == 0 ? Rank::alone : Rank::first);
  for (const Node& node : tree_.children(block)) {
    statement(node);
    // Written here, not copied, so that it comes before a comment that stood in its way.
    layout_.text(";");
    layout_.line(Break::space);
    cursor_.gap(&node == &tree_.last_child(block) ? Rank::last : Rank::between, ';');
  }
}

void Printer::statement(const Node& node) {
  const auto parts = tree_.children(node);
  if (node.has(NodeFlag::classic)) {
    expression(parts[1]);
    infix("as");
    return expression(parts[0]);
  }
  switch (node.kind) {
    case NodeKind::let:
    case NodeKind::constraint:
      keyword(node.kind == NodeKind::let ? "let" : "constraint");
      expression(parts[0]);
      return definition(parts.subspan(1));
    case NodeKind::discard: return expression(parts[0]);
    default: return keyword_form(node);
  }
}

void Printer::annotation(const Node& constraint) {
  infix("::");
  expression(constraint);
}

void Printer::definition(std::span<const Node> parts) {
  if (parts.size() == 2) annotation(parts[0]);
  infix("=");
  // Without a break here, a long value would split the brackets of a short constraint.
  if (parts.size() == 2 || cursor_.at_comment()) return continuation(parts.back(), true);
  expression(parts.back());
}

void Printer::continuation(const Node& node, bool hug) {
  layout_.open_group();
  layout_.line(Break::space);
  if (hug) layout_.hug_rest();
  expression(node);
  layout_.close_group();
}

void Printer::bracketed(std::span<const Node> items, Items style, const Node* constraint) {
  cursor_.comments();
  layout_.open_group();
  cursor_.token(1);
  if (!items.empty() || cursor_.at_comment()) {
    if (cursor_.at_line_end()) layout_.break_group();
    layout_.line(Break::tight);
    cursor_.gap(items.empty() ? Rank::alone : Rank::first);
    const bool fills = style == Items::literal && std::all_of(items.begin(), items.end(), is_number);
    for (const Node& item : items) {
      if (&item != &items.back()) {
        expression(item);
        layout_.text(",");
        layout_.line(fills && !cursor_.at_line_end() ? Break::fill : Break::space);
        cursor_.gap(Rank::between, ',');
        continue;
      }
      if (hugs_last_item(items, style)) layout_.hug_rest();
      expression(item);
      if (constraint != nullptr) annotation(*constraint);
      if (style != Items::single) layout_.trailing_comma();
      layout_.line(Break::tight);
      cursor_.gap(Rank::last, ',');
    }
    layout_.line(Break::closing);
  }
  cursor_.token(1);
  layout_.close_group();
}

void Printer::expression(const Node& node) {
  // Before any group opens, because a comment breaks the groups that it is in.
  cursor_.comments();
  const auto parts = tree_.children(node);
  switch (node.kind) {
    case NodeKind::integer:
    case NodeKind::floating: return cursor_.number(size_of(node));
    case NodeKind::null:
    case NodeKind::boolean:
    case NodeKind::string:
    case NodeKind::name:
    case NodeKind::word:
    case NodeKind::text_template: return cursor_.token(size_of(node));
    case NodeKind::omitted: return;
    case NodeKind::list:
    case NodeKind::tuple: return bracketed(parts, Items::literal);
    case NodeKind::group: return bracketed(parts, node.count == 1 ? Items::single : Items::arguments);
    case NodeKind::field: cursor_.field_name(); return definition(parts);
    case NodeKind::computed_field: expression(parts[0]); return definition(parts.subspan(1));
    case NodeKind::path:
      cursor_.field_name();
      for (const Node& each : tree_.steps_of(node).subspan(1)) step(each);
      return definition(parts.subspan(tree_.steps_of(node).size()));
    case NodeKind::splice: cursor_.token(".."); return parts.empty() ? void() : expression(parts[0]);
    case NodeKind::parameter: expression(parts[0]); return node.count == 2 ? annotation(parts[1]) : void();
    case NodeKind::chain:
      expression(parts[0]);
      for (const Node& each : parts.subspan(1)) step(each);
      return;
    case NodeKind::binary: return binary(node);
    case NodeKind::negate:
      cursor_.token("-");
      // A minus that touches a number is part of it.
      if (is_number(parts[0])) layout_.space();
      return expression(parts[0]);
    case NodeKind::bounds:
      keyword("in");
      expression(parts[0]);
      cursor_.token("..");
      return expression(parts[1]);
    case NodeKind::interpolation:
    case NodeKind::item_interpolation:
      expression(parts[0]);
      infix("%");
      return node.kind == NodeKind::interpolation ? bracketed(tree_.children(parts[1]), Items::arguments)
                                                  : expression(parts[1]);
    case NodeKind::select: return select(node);
    case NodeKind::conditional: return conditional(node);
    case NodeKind::module: return module_literal(node);
    case NodeKind::func:
    case NodeKind::macro:
      keyword(node.kind == NodeKind::func ? "func" : "macro");
      bracketed(tree_.children(parts[0]), Items::arguments);
      if (!parts[0].has(NodeFlag::classic)) infix("=>");
      return continuation(parts[1], ends_in_brackets(parts[1]));
    case NodeKind::map:
    case NodeKind::filter:
    case NodeKind::reduce: cursor_.field_name(); return bracketed(tree_.children(parts[0]), Items::arguments);
    default: return keyword_form(node);
  }
}

void Printer::keyword_form(const Node& node) {
  if (node.kind == NodeKind::pattern) {
    cursor_.token("~");
  } else {
    cursor_.field_name();
  }
  for (const Node& part : tree_.children(node)) {
    if (node.kind != NodeKind::include || part.kind != NodeKind::group) layout_.space();
    expression(part);
  }
}

void Printer::step(const Node& node) {
  const auto parts = tree_.children(node);
  if (node.kind == NodeKind::call) return bracketed(parts, Items::arguments);
  if (node.kind == NodeKind::copy) return bracketed(parts, Items::literal);
  const bool is_dotted = node.kind == NodeKind::member || node.has(NodeFlag::dotted);
  cursor_.token(node.has(NodeFlag::null_safe) ? 2 : 1);
  if (node.kind == NodeKind::member) return cursor_.field_name();
  if (is_dotted && is_number(parts[0])) return cursor_.token(size_of(parts[0]));
  expression(parts[0]);
  if (!is_dotted) cursor_.token("]");
}

void Printer::binary(const Node& node) {
  const auto operands = tree_.children(node);
  if (tree_.operator_of(node) == Operator::range) {
    for (const Node& operand : operands) {
      if (operand.op != Operator::none) cursor_.token(":");
      expression(operand);
    }
    return;
  }
  // A first operand in brackets may span lines and leave the rest on its last.
  const bool includes_first = operands[0].kind == NodeKind::binary;
  if (includes_first) layout_.open_group();
  expression(operands[0]);
  if (!includes_first) layout_.open_group();
  for (const Node& operand : operands.subspan(1)) {
    layout_.line(Break::space);
    keyword(spelling(operand.op));
    if (&operand == &operands.back() && hugs_last_operand(node)) layout_.hug_rest();
    expression(operand);
  }
  layout_.close_group();
}

void Printer::conditional(const Node& node) {
  layout_.open_group();
  const Node* branch = &node;
  for (; branch->kind == NodeKind::conditional; branch = &tree_.last_child(*branch)) {
    const auto parts = tree_.children(*branch);
    keyword("if");
    bracketed(parts.first(1), Items::single);
    continuation(parts[1], ends_in_brackets(parts[1]));
    if (is_collection(parts[1]) && is_collection(parts[2]) && branch == &node) {
      layout_.space();
    } else {
      layout_.line(Break::aligned);
    }
    keyword("else");
  }
  expression(*branch);
  layout_.close_group();
}

void Printer::select(const Node& node) {
  const Node& head = tree_.child(node, 0);
  keyword("select");
  if (head.has(NodeFlag::classic)) {
    for (const Node& part : tree_.children(head)) {
      expression(part);
      layout_.text(",");
      layout_.space();
      cursor_.gap(Rank::alone, ',');
    }
  } else {
    expression(head);
    infix("=>");
  }
  expression(tree_.child(node, 1));
}

void Printer::module_literal(const Node& node) {
  const Node& result = tree_.child(node, 1);
  const Node& body = tree_.child(node, 2);
  keyword("module");
  expression(tree_.child(node, 0));
  infix("=>");
  if (result.kind == NodeKind::result) {
    const auto parts = tree_.children(result);
    bracketed(parts.first(parts.empty() ? 0 : 1), Items::single, parts.size() == 2 ? &parts[1] : nullptr);
    layout_.space();
  }
  cursor_.comments();
  layout_.open_group();
  cursor_.token("{");
  if (body.count > 0 || cursor_.at_comment()) {
    layout_.break_group();
    statements(body);
    layout_.line(Break::closing);
  }
  cursor_.token("}");
  layout_.close_group();
}

}  // namespace ucg::formatting
