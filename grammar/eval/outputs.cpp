// `out` and `convert`, which hand a value to a format of the host.

#include "grammar/constraints/marks.hpp"
#include "grammar/eval/forms.hpp"

namespace ucg::eval {

std::optional<Output> output(Evaluator& evaluator, File& file) {
  const FrameStack::Slots slots(evaluator.stack, file.resolution.layouts[0].slots);
  const Frame frame{file, slots.data(), nullptr};
  for (const Node& statement : frame.children(file.tree.root)) {
    if (statement.kind != NodeKind::output) continue;
    const Node& word = frame.child(statement, 0);
    const Node& operand = frame.child(statement, 1);
    const std::string_view format = evaluator.runtime.symbols.text(word.symbol());
    at_place(word.span, [&] { evaluator.host.require_format(format); });
    const Value value = at_place(statement.span, [&] { return evaluator.evaluate(operand, frame); });
    return Output{format, value, operand.span, file.tree.documentation_of(statement)};
  }
  return std::nullopt;
}

Value convert(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const Node& word = frame.child(node, 0);
  const std::string_view format = evaluator.runtime.symbols.text(word.symbol());
  at_place(word.span, [&] { evaluator.host.require_format(format); });
  const Value value = evaluator.evaluate(frame.child(node, 1), frame);
  constexpr std::uint64_t cost_of_starting = 100;
  const Value text = evaluator.host.convert(format, value, node.span.begin, evaluator.runtime);
  evaluator.heap.spend(cost_of_starting + text.size() / 4);
  // Escapes change how a secret is spelt, so no search for it would find it there.
  if (holds_secret(value, evaluator.runtime))
    conceal_secrets(text, evaluator.runtime.constraints.secret(), evaluator.runtime);
  return text;
}

}  // namespace ucg::eval
