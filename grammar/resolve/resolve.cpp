#include "grammar/resolve/regrouping.hpp"
#include "grammar/resolve/resolver.hpp"

namespace ucg {

Resolver::Resolver(Tree& tree, Symbols& symbols, Diagnostics& diagnostics, const ResolveOptions& options)
    : tree_(tree),
      symbols_(symbols),
      diagnostics_(diagnostics),
      options_(options),
      scopes_(result_.layouts),
      self_(symbols.intern("self")),
      error_limit_(diagnostics.error_count() + max_errors) {}

Resolution Resolver::run() {
  for (const Symbol name : options_.predeclared) {
    scopes_.bind_global(name, {});
    scopes_.layout().bindings.push_back({name, 0, {}, false});
  }
  for (Node& node : tree_.children(tree_.root)) statement(node);
  return std::move(result_);
}

void Resolver::reject(Node& node, Diagnostic diagnostic) {
  if (diagnostics_.error_count() < error_limit_) diagnostics_.add(std::move(diagnostic));
  node.kind = NodeKind::invalid;
}

void Resolver::statement(Node& node) {
  Node& first = tree_.child(node, 0);
  switch (node.kind) {
    case NodeKind::let:
      being_defined_.push_back(first.symbol());
      if (node.count == 3) annotation(tree_.child(node, 1));
      expression(tree_.last_child(node));
      being_defined_.pop_back();
      for (Node& word : first.kind == NodeKind::list ? tree_.children(first) : std::span(&first, 1))
        declare(word, &node);
      break;
    case NodeKind::constraint:
      declare(first, &node);
      annotation(tree_.child(node, 1), /*in_statement=*/true);
      break;
    case NodeKind::output:
      expression(tree_.child(node, 1));
      if (!scopes_.at_top_level()) {
        reject(node, error(node.span, "`out` belongs at the top level of a file, not in a module"));
      } else if (output_.known()) {
        reject(node,
               error(node.span, "a file has at most one `out`").with_note(output_, "the first is here"));
      } else {
        output_ = node.span;
      }
      break;
    default: expression(first);
  }
}

void Resolver::expressions(Node& parent) {
  for (Node& child : tree_.children(parent)) {
    if (!child.is_literal() || child.flags != 0) expression(child);
  }
}

void Resolver::expect_items(Node& node, Node& group, std::size_t fewest, std::size_t most,
                            std::string_view usage) {
  expressions(group);
  if (group.count >= fewest && group.count <= most) return;
  const std::string wanted = cat(fewest < most ? std::to_string(fewest) + " or " : "", counted(most, "item"));
  reject(node, error(group.span,
                     cat("expected ", wanted, " in these parentheses, found ", std::to_string(group.count)))
                   .with_help(std::string(usage)));
}

void Resolver::expression(Node& node) {
  switch (node.kind) {
    case NodeKind::integer:
      return node.has(NodeFlag::wide) ? void(node.kind = NodeKind::wide_integer) : void();
    case NodeKind::include: return node.count == 3 ? annotation(tree_.child(node, 1)) : void();
    case NodeKind::name: return name(node);
    case NodeKind::list: return list(node);
    case NodeKind::tuple: return entries(node);
    case NodeKind::group:
      return expect_items(node, node, 1, 1, "a list is `[a, b]`, and a tuple is `{a = 1, b = 2}`");
    case NodeKind::chain: return chain(node);
    case NodeKind::binary:
      if (is_logic(tree_.operator_of(node))) warn_of_regrouping(tree_, node, result_, diagnostics_);
      return binary(node);
    case NodeKind::interpolation:
    case NodeKind::item_interpolation: return interpolation(node);
    case NodeKind::select: return select(node);
    case NodeKind::func:
    case NodeKind::macro: return function(node);
    case NodeKind::module: return module_literal(node);
    case NodeKind::map: return expect_items(node, tree_.child(node, 0), 2, 2, "write `map(f, list)`");
    case NodeKind::filter: return expect_items(node, tree_.child(node, 0), 2, 2, "write `filter(f, list)`");
    case NodeKind::reduce:
      return expect_items(node, tree_.child(node, 0), 3, 3, "write `reduce(f, start, list)`");
    case NodeKind::import:
      if (scopes_.in_module()) node.set(NodeFlag::in_module);
      return;
    case NodeKind::bounds:
    case NodeKind::pattern:
      return reject(node,
                    error(node.span, "this is a constraint, where a value belongs")
                        .with_help("a constraint follows `::`, or gets a name from `constraint Name = …;`"));
    default: return expressions(node);
  }
}

void Resolver::list(Node& node) {
  expressions(node);
  const auto items = tree_.children(node);
  if (std::none_of(items.begin(), items.end(),
                   [](const Node& item) { return item.kind == NodeKind::splice; })) {
    node.set(NodeFlag::plain);
  }
}

void Resolver::chain(Node& node) {
  Node& operand = tree_.child(node, 0);
  Node& first_step = tree_.child(node, 1);
  const std::string_view word = operand.is_name() ? text(operand) : "";
  if (first_step.kind == NodeKind::call &&
      (word == "int" || word == "float" || word == "str" || word == "bool")) {
    node.set(NodeFlag::cast);
    look_up(operand);
    expect_items(node, first_step, 1, 1, cat("write `", word, "(value)`"));
  } else {
    expression(operand);
  }
  for (Node& step : tree_.children(node).subspan(node.has(NodeFlag::cast) ? 2 : 1)) {
    if (step.kind != NodeKind::copy) {
      expressions(step);
      continue;
    }
    step.data = scopes_.bind_local(self_, operand.span);
    entries(step);
    scopes_.unbind();
    if (step.kind == NodeKind::invalid) node.kind = NodeKind::invalid;
  }
}

void Resolver::binary(Node& node) {
  const Operator op = tree_.operator_of(node);
  if (joins_constraints(op)) {
    return reject(node, error(node.span, cat(ticked(spelling(op)), " joins constraints, not values"))
                            .with_help(cat("write `", spelling(op), spelling(op), "` for bools, `",
                                           op == Operator::either ? "bit_or" : "bit_and",
                                           "` from std/math.ucg for ints, or `constraint Name = …;`")));
  }
  if (op == Operator::less && tree_.child(node, 0).kind == NodeKind::bounds) {
    return reject(
        node,
        error(node.span, "a range includes both its ends, and has no `..<`")
            .with_help("write `in 0..9` for ints, or `in 0.0..1.0 & where(func (x) => x < 1.0)` for floats"));
  }
  for (Node& operand : tree_.children(node)) {
    if (op == Operator::in && operand.op == Operator::none && operand.kind == NodeKind::name) {
      look_up(operand);
    } else if (op == Operator::logical_or && tree_.operator_of(operand) == Operator::logical_and) {
      binary(operand);
    } else {
      expression(operand);
    }
  }
  if (op == Operator::range && node.count > 3) {
    reject(node, error(node.span, "a range has at most three parts")
                     .with_help("write `first:last` or `first:step:last`"));
  }
}

void Resolver::interpolation(Node& node) {
  Node& text = tree_.child(node, 0);
  Node& arguments = tree_.child(node, 1);
  std::size_t placeholders = 0;
  Span first_placeholder;
  for (const Node& part : tree_.children(text)) {
    if (part.kind == NodeKind::placeholder && placeholders++ == 0) first_placeholder = part.span;
  }
  if (node.kind == NodeKind::interpolation) {
    expressions(arguments);
    if (placeholders == arguments.count) return;
    return reject(node, error(node.span, cat("the template has ", counted(placeholders, "placeholder"),
                                             ", but is given ", counted(arguments.count, "argument")))
                            .with_help(R"(each `@` takes one argument; write `\@` for a plain one)"));
  }
  expression(arguments);
  node.data = scopes_.bind_local(symbols_.intern("item"), arguments.span);
  expressions(text);
  scopes_.unbind();
  if (placeholders == 0) return;
  reject(node, error(first_placeholder, "a lone `@` needs its arguments in parentheses")
                   .with_help(R"(write `"@" % (value)` or `"@{item}" % value`, or `\@` for a plain `@`)"));
}

void Resolver::select(Node& node) {
  Node& arms = tree_.child(node, 1);
  expect_items(node, tree_.child(node, 0), 1, 2, "write `select (key, default) => {…}`");
  entries(arms);
  if (arms.kind == NodeKind::invalid) node.kind = NodeKind::invalid;
  for (const Node& arm : tree_.children(arms)) {
    if (arm.kind != NodeKind::splice && arm.count == (arm.kind == NodeKind::field ? 1 : 2)) continue;
    if (arm.kind == NodeKind::path || arm.kind == NodeKind::assertion) continue;  // Rejected already.
    reject(node, error(arm.span, "an arm of a select is `name = value`, with no `..` or `::`"));
  }
}

void Resolver::function(Node& node) {
  const auto parameters = tree_.children(tree_.child(node, 0));
  for (Node& parameter : parameters) {
    if (parameter.count == 2) annotation(tree_.child(parameter, 1));
  }
  node.data = scopes_.open_frame(node.kind == NodeKind::macro ? Scopes::Wall::macro : Scopes::Wall::none);
  for (Node& parameter : parameters) declare(tree_.child(parameter, 0), nullptr);
  expression(tree_.child(node, 1));
  scopes_.close_frame();
}

void Resolver::module_literal(Node& node) {
  Node& defaults = tree_.child(node, 0);
  entries(defaults);
  node.data = scopes_.open_frame(Scopes::Wall::module);
  scopes_.bind_local(symbols_.intern("mod"), defaults.span);
  for (Node& inner : tree_.children(tree_.child(node, 2))) statement(inner);
  const auto result = tree_.children(tree_.child(node, 1));
  if (!result.empty()) expression(result[0]);
  if (result.size() == 2) {
    // Like the parameters' constraints, this one may name what is in sight where the module is written.
    scopes_.remove_wall();
    annotation(result[1]);
  }
  scopes_.close_frame();
}

Resolution resolve(Tree& tree, Symbols& symbols, Diagnostics& diagnostics, const ResolveOptions& options) {
  return Resolver(tree, symbols, diagnostics, options).run();
}

}  // namespace ucg
