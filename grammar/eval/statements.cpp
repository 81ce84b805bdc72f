#include "grammar/eval/evaluator.hpp"
#include "grammar/eval/print.hpp"
#include "grammar/source/unicode.hpp"

namespace ucg {
namespace {

std::string on_one_line(std::string_view source) {
  std::string line;
  for (std::size_t i = 0; i < source.size(); ++i) {
    if (source[i] != '\n') {
      line += source[i];
      continue;
    }
    while (i + 1 < source.size() && is_space(source[i + 1])) ++i;
    line += ' ';
  }
  return line;
}

}  // namespace

void Evaluator::execute(const Node& statement, const Frame& frame, Value* slots) {
  here_ = statement.span;
  heap_.spend(1);
  switch (statement.kind) {
    case NodeKind::let: return let(statement, frame, slots);
    case NodeKind::assertion: return options_.run_asserts ? assertion(statement, frame) : void();
    case NodeKind::discard: {
      const Value value = evaluate(frame.child(statement, 0), frame);
      if (&statement == &frame.last_child(frame.file.tree.root)) frame.file.last_value = value;
      return;
    }
    case NodeKind::constraint: {
      const Node& word = frame.child(statement, 0);
      Constraint* named =
          runtime.constraints.make({.form = Form::named,
                                    .span = word.span,
                                    .name = word.symbol(),
                                    .documentation = frame.file.tree.documentation_of(statement)});
      slots[word.first] = Value::constraint(named, word.span.begin);
      return runtime.constraints.define(*named, constraint(frame.child(statement, 1), frame, true));
    }
    default: return;  // An `out` waits until it is asked for.
  }
}

void Evaluator::let(const Node& statement, const Frame& frame, Value* slots) {
  const Node& target = frame.child(statement, 0);
  const Node& operand = frame.last_child(statement);
  const bool destructures = target.kind == NodeKind::list;
  const Constraint* required =
      statement.count == 3 ? constraint(frame.child(statement, 1), frame, false) : nullptr;
  Value value = evaluate(operand, frame);
  if (required != nullptr)
    value =
        constrain(value, *required, destructures ? "" : runtime.symbols.text(target.symbol()), operand.span);
  if (!destructures) {
    slots[target.first] =
        slots == frame.file.values && value.is(Kind::tuple) ? as_schema(value, statement, frame) : value;
    return;
  }
  if (!value.is(Kind::list) || value.size() != target.count) {
    fail(operand.span,
         cat("this must be a list of ", counted(target.count, "item"), ", one for each name, but is ",
             value.is(Kind::list) ? cat("a list of ", std::to_string(value.size()))
                                  : describe(value, runtime)));
  }
  for (std::size_t i = 0; i < target.count; ++i) slots[frame.child(target, i).first] = item_at(value, i);
}

Value Evaluator::as_schema(Value value, const Node& statement, const Frame& frame) {
  const Node& word = frame.child(statement, 0);
  if (!is_schema_name(runtime.symbols.text(word.symbol())) || value.has_role(TupleRole::file)) return value;
  const TypeHint hint = heap_.hint_of(value);
  if (hint && hint.constraint->is_schema_of(value)) return value;
  const Constraint* example = runtime.constraints.from_value(value, word.span);
  const Constraint* named =
      runtime.constraints.make({.form = Form::named,
                                .span = word.span,
                                .parts = {example},
                                .is_schema = true,
                                .name = word.symbol(),
                                .documentation = frame.file.tree.documentation_of(statement)});
  return heap_.with_hint(value, {named, true});
}

void Evaluator::assertion(const Node& statement, const Frame& frame) {
  const Node& operand = frame.child(statement, 0);
  const Value value = evaluate(operand, frame);
  const Value ok = value.is(Kind::tuple) ? runtime.field(value, "ok") : value;
  const Value description =
      value.is(Kind::tuple) ? runtime.field(value, "desc") : Value::string(frame.source(operand), 0);
  if (!ok.is(Kind::boolean) || !description.is(Kind::string)) {
    fail(operand.span,
         cat("`assert` takes a bool or `{ok = bool, desc = str}`, but is given ", describe(value, runtime)));
  }
  Assertion result{ok.as_bool(), on_one_line(abbreviate(description.as_string(), 2000)), {}};
  if (!result.ok) {
    result.failure = error(operand.span, cat("assertion failed: ", abbreviate(result.description, 300)));
    heap_.spend(activations_.size());
    add_context(result.failure);
  }
  heap_.charge(2 * sizeof(Assertion) + 2 * result.description.size() + result.failure.notes.size() * 128);
  assertions.push_back(std::move(result));
}

}  // namespace ucg
