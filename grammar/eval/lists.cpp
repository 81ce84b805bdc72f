#include "grammar/constraints/type_flow.hpp"
#include "grammar/eval/forms.hpp"

namespace ucg::eval {
namespace {

Value evaluate_items(Evaluator& evaluator, std::span<const Node> items, Position origin, const Frame& frame) {
  auto* values = evaluator.heap.allocate<Value>(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) values[i] = evaluator.evaluate(items[i], frame);
  return Value::list({values, items.size()}, origin);
}

[[gnu::noinline]] Value spliced_list(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const Position origin = node.span.begin;
  std::span<const Node> rest = frame.children(node);
  Value result = evaluate_items(evaluator, {}, origin, frame);
  std::span<const Value> shared;
  while (!rest.empty()) {
    const auto run = static_cast<std::size_t>(
        std::find_if(rest.begin(), rest.end(),
                     [](const Node& item) { return item.kind == NodeKind::splice; }) -
        rest.begin());
    const Value piece = run > 0 ? evaluate_items(evaluator, rest.first(run), origin, frame)
                                : evaluator.evaluate_as(Kind::list, "what `..` splices into a list",
                                                        frame.child(rest[0], 0), frame);
    result = flow::joined(evaluator.heap.join(result, piece, origin), result, piece, evaluator.runtime);
    shared = grown_from(result, shared, piece);
    rest = rest.subspan(std::max<std::size_t>(run, 1));
  }
  evaluator.heap.note_unshared(result, shared);
  return result;
}

}  // namespace

Value list(Evaluator& evaluator, const Node& node, const Frame& frame) {
  return node.has(NodeFlag::plain) ? evaluate_items(evaluator, frame.children(node), node.span.begin, frame)
                                   : spliced_list(evaluator, node, frame);
}

}  // namespace ucg::eval
