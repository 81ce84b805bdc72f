// `"@" % (value)` and `"@{item}" % value`.

#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {

Value interpolation(Evaluator& evaluator, const Node& node, const Frame& frame) {
  // Text this long is joined, not copied, so that a string grown by formatting takes linear time.
  constexpr std::size_t worth_joining = 256;
  const Node& arguments = frame.child(node, 1);
  if (node.kind == NodeKind::item_interpolation)
    frame.locals[node.data] = evaluator.evaluate(arguments, frame);
  const Position origin = node.span.begin;
  const std::size_t start = evaluator.pending_text.size();
  std::optional<Value> head;
  const auto flush = [&] {
    const Value pending =
        evaluator.heap.string(std::string_view(evaluator.pending_text).substr(start), origin);
    evaluator.pending_text.resize(start);
    return head ? evaluator.heap.join(*head, pending, origin) : pending;
  };
  std::size_t next_argument = 0;
  for (const Node& part : frame.children(frame.child(node, 0))) {
    if (part.kind == NodeKind::string) {
      evaluator.pending_text += frame.file.tree.string(part);
      continue;
    }
    const Node& source = part.kind == NodeKind::hole ? part : frame.child(arguments, next_argument++);
    const Value value = evaluator.evaluate(source, frame);
    if (value.is(Kind::string) && value.size() >= worth_joining) {
      head = evaluator.heap.join(flush(), value, origin);
    } else {
      at_place(source.span, [&] { append_text(evaluator.pending_text, value, evaluator.runtime); });
      if (!value.is_primitive()) head = flush();
    }
  }
  return flush();
}

}  // namespace ucg::eval
