#include "grammar/constraints/type_flow.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {
namespace {

Value as_schema(Evaluator& evaluator, Value value, const Node& statement, const Frame& frame) {
  Runtime& runtime = evaluator.runtime;
  const Node& word = frame.child(statement, 0);
  if (!is_schema_name(runtime.symbols.text(word.symbol())) || value.has_role(TupleRole::file) ||
      value.is_instance())
    return value;
  const Constraint* example = runtime.constraints.from_value(value, word.span);
  // Another name for a schema is the same type.
  if (example->is<form::Named>()) return value;
  Definition& schema = runtime.constraints.declare(
      {word.symbol(), frame.file.tree.documentation_of(statement), word.span, /*is_top_level=*/true, value});
  runtime.constraints.define(schema, example);
  return flow::checked(value, *schema.reference, runtime);
}

void name_constraint(Evaluator& evaluator, const Node& statement, const Frame& frame, Value* slots) {
  const Node& word = frame.child(statement, 0);
  Definition& definition = evaluator.runtime.constraints.declare(
      {word.symbol(), frame.file.tree.documentation_of(statement), word.span, slots == frame.file.values});
  slots[word.first] = Value::constraint(definition.reference, word.span.begin);
  evaluator.constraints.define(definition, frame.child(statement, 1), frame);
}

void let(Evaluator& evaluator, const Node& statement, const Frame& frame, Value* slots) {
  const Node& target = frame.child(statement, 0);
  const Node& operand = frame.last_child(statement);
  const bool destructures = target.kind == NodeKind::list;
  const Constraint* required =
      statement.count == 3 ? evaluator.constraints.lower(frame.child(statement, 1), frame) : nullptr;
  Value value = evaluator.evaluate(operand, frame);
  evaluator.heap.forget_unshared();
  if (required != nullptr)
    value = constrain(evaluator, value, *required,
                      destructures ? "" : evaluator.runtime.symbols.text(target.symbol()), operand.span);
  if (!destructures) {
    slots[target.first] = slots == frame.file.values && value.is(Kind::tuple)
                              ? as_schema(evaluator, value, statement, frame)
                              : value;
    return;
  }
  if (!value.is(Kind::list) || value.size() != target.count) {
    fail(operand.span,
         cat("this must be a list of ", counted(target.count, "item"), ", one for each name, but is ",
             value.is(Kind::list) ? cat("a list of ", std::to_string(value.size()))
                                  : describe(value, evaluator.runtime)));
  }
  for (std::size_t i = 0; i < target.count; ++i)
    slots[frame.child(target, i).first] = flow::item(value, i, evaluator.heap);
}

}  // namespace

Value constrain(Evaluator& evaluator, Value value, const Constraint& constraint, std::string_view subject,
                Span site) {
  require_fit(value, constraint, subject, site, evaluator.runtime);
  return flow::checked(value, constraint, evaluator.runtime);
}

void execute(Evaluator& evaluator, const Node& statement, const Frame& frame, Value* slots) {
  at_place(statement.span, [&] {
    evaluator.heap.spend(1);
    if (statement.kind == NodeKind::let) return let(evaluator, statement, frame, slots);
    if (statement.kind == NodeKind::constraint) return name_constraint(evaluator, statement, frame, slots);
    if (statement.kind == NodeKind::assertion && evaluator.options.run_asserts)
      return assertion(evaluator, statement, frame);
    // An `out` waits until it is asked for.
    if (statement.kind != NodeKind::discard) return;
    const Value value = evaluator.evaluate(frame.child(statement, 0), frame);
    if (&statement == &frame.last_child(frame.file.tree.root)) frame.file.last_value = value;
  });
}

}  // namespace ucg::eval
