// The forms that need little: literals, names, `if`, `not`, `fail` and `TRACE`.

#include "grammar/base/unicode.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/source/render.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

[[noreturn]] void fail_unbound(const Node& node, std::string_view name) {
  if (name != "self") fail(node.span, cat("unknown name ", ticked(name)));
  fail(error(node.span, "`self` exists only inside a copy, such as `base{a = self.a + 1}`")
           .with_help("bind the shared value with `let`, or write a default in a `constraint` statement: `b "
                      ":: int = self.a`"));
}

}  // namespace

Value literal(Evaluator& /*evaluator*/, const Node& node, const Frame& frame) {
  const Position origin = node.span.begin;
  if (node.kind == NodeKind::string) return Value::string(frame.file.tree.string(node), origin);
  if (node.kind == NodeKind::floating) return Value::floating(node.floating(), origin);
  if (node.kind == NodeKind::wide_integer) return Value::integer_of_bits(node.bits(), true, origin);
  return node.kind == NodeKind::null ? Value::null(origin) : Value::boolean(node.data != 0, origin);
}

Value outer_name(Evaluator& evaluator, const Node& node, const Frame& frame) {
  if (node.kind == NodeKind::captured) return frame.captures[node.first];
  if (node.kind == NodeKind::unbound) fail_unbound(node, evaluator.runtime.symbols.text(node.symbol()));
  if (frame.file.values[node.first].is(Kind::absent)) fail_silently();
  return frame.file.values[node.first];
}

Value only_child(Evaluator& evaluator, const Node& node, const Frame& frame) {
  return evaluator.evaluate(frame.child(node, 0), frame);
}

Value logical_not(Evaluator& evaluator, const Node& node, const Frame& frame) {
  return Value::boolean(
      !evaluator.evaluate_as(Kind::boolean, "the operand of `not`", frame.child(node, 0), frame).as_bool(),
      node.span.begin);
}

Value conditional(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const bool holds =
      evaluator.evaluate_as(Kind::boolean, "the condition of `if`", frame.child(node, 0), frame).as_bool();
  return evaluator.evaluate(frame.child(node, holds ? 1 : 2), frame);
}

Value failure(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const Value message =
      evaluator.evaluate_as(Kind::string, "the message of `fail`", frame.child(node, 0), frame);
  fail(node.span,
       abbreviate(evaluator.runtime.sources.secrets.masked(std::string(message.as_string())), 2000));
}

Value trace(Evaluator& evaluator, const Node& node, const Frame& frame) {
  constexpr std::size_t longest_shown = 10'000;
  constexpr std::uint64_t cost_of_a_line = 1000;
  const Node& operand = frame.child(node, 0);
  const Value value = evaluator.evaluate(operand, frame);
  if (evaluator.formulas.is_unasked()) return value;
  const Sources& sources = evaluator.runtime.sources;
  const std::string line = cat(describe_place(sources, node.span.begin),
                               ": TRACE: ", abbreviate(sources.masked_text(operand.span), 60), " = ",
                               preview(value, evaluator.runtime, longest_shown));
  evaluator.heap.spend(cost_of_a_line + line.size());
  evaluator.host.trace(sources.secrets.masked(line));
  return value;
}

}  // namespace ucg::eval
