// Says why a condition came out as it did, by evaluating its parts again.

#include "grammar/base/unicode.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

class OperandNotes {
 public:
  OperandNotes(Evaluator& evaluator, const Frame& frame)
      : evaluator_(evaluator), runtime_(evaluator.runtime), frame_(frame) {}

  void condition(const Node& node, bool is_whole) {
    const auto parts = frame_.children(node);
    if (node.kind == NodeKind::group || node.kind == NodeKind::logical_not) {
      condition(parts[0], is_whole);
    } else if (node.kind == NodeKind::tuple) {
      for (const Node& entry : parts) {
        if (entry.kind == NodeKind::field && runtime_.symbols.text(entry.symbol()) == "ok")
          condition(frame_.last_child(entry), true);
      }
    } else if (is_logic(frame_.file.tree.operator_of(node))) {
      logic(parts);
    } else if (node.kind == NodeKind::conditional) {
      condition(parts[0], false);
      condition(parts[evaluate(parts[0]).as_bool() ? 1 : 2], false);
    } else if (node.kind == NodeKind::binary && parts[1].op != Operator::otherwise) {
      const bool is_field_name =
          parts[1].op == Operator::in && parts[0].is_name() && evaluate(parts[1]).is(Kind::tuple);
      for (const Node& part : parts.subspan(is_field_name ? 1 : 0)) operand(part);
    } else if (node.kind == NodeKind::chain && parts.back().kind == NodeKind::call) {
      call(node);
    } else if (!is_whole) {
      operand(node);
    }
  }

  std::vector<Note> notes;

 private:
  static constexpr std::size_t most_notes = 8;

  Value evaluate(const Node& node) { return evaluator_.evaluate(node, frame_); }

  /// The operand that decides, or else all of them.
  void logic(std::span<const Node> operands) {
    const bool decisive = operands[1].op == Operator::logical_or;
    const auto decider = std::find_if(operands.begin(), operands.end(),
                                      [&](const Node& each) { return evaluate(each).as_bool() == decisive; });
    if (decider != operands.end()) return condition(*decider, false);
    for (const Node& each : operands) condition(each, false);
  }

  bool is_written_out(const Node& node) const {
    const auto parts = frame_.children(node);
    const bool holds_values =
        node.kind == NodeKind::list || node.kind == NodeKind::tuple || node.kind == NodeKind::field;
    return node.is_literal() ||
           (holds_values &&
            std::all_of(parts.begin(), parts.end(), [&](const Node& part) { return is_written_out(part); }));
  }

  void operand(const Node& node) {
    if (node.kind == NodeKind::group) return operand(frame_.child(node, 0));
    if (is_written_out(node) || notes.size() >= most_notes) return;
    const Value value = evaluate(node);
    if (!value.is_data()) return;
    add(node.span, cat(ticked(on_one_line(runtime_.sources.masked_text(node.span))), " is ",
                       preview(value, runtime_, 200)));
    if (node.kind != NodeKind::binary || !value.is_number() ||
        frame_.child(node, 1).op == Operator::otherwise)
      return;
    for (const Node& part : frame_.children(node)) operand(part);
  }

  void call(const Node& node) {
    const auto arguments = frame_.children(frame_.last_child(node));
    Node callee = node;
    --callee.count;
    if (!node.has(NodeFlag::cast) && arguments.size() == 2 && is_lists_all(evaluate(callee)))
      return first_failing_item(evaluate(arguments[0]), evaluate(arguments[1]), arguments[1].span);
    for (const Node& argument : arguments) operand(argument);
  }

  bool is_lists_all(Value callee) const {
    const File* file = callee.is(Kind::func) ? callee.as_func().file : nullptr;
    return file != nullptr && file->is_library &&
           runtime_.field(file->bindings(), "all").identity() == callee.identity();
  }

  void first_failing_item(Value test, Value list, Span site) {
    for (std::size_t i = 0; i < list.size(); ++i) {
      const Value item = flow::item(list, i, runtime_.heap);
      if (evaluator_.formulas.call(test, item, site).as_bool()) continue;
      const Span written = runtime_.heap.span_of(item);
      return add(written.known() ? written : site,
                 cat("item ", std::to_string(i), " is the first that fails: ", preview(item, runtime_, 200)));
    }
  }

  void add(Span span, std::string message) {
    if (std::none_of(notes.begin(), notes.end(), [&](const Note& note) { return note.message == message; }))
      notes.push_back({span, std::move(message), false});
  }

  Evaluator& evaluator_;
  Runtime& runtime_;
  const Frame& frame_;
};

}  // namespace

std::vector<Note> operand_notes(Evaluator& evaluator, const Node& condition, const Frame& frame) {
  OperandNotes found(evaluator, frame);
  evaluator.formulas.attempt([&] {
    found.condition(condition, true);
    return true;
  });
  return std::move(found.notes);
}

}  // namespace ucg::eval
