#pragma once

// Private to grammar/eval: what each form of the language does, by the file that defines it.

#include "grammar/constraints/overrides.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/eval/evaluator.hpp"
#include "grammar/values/callable.hpp"

namespace ucg::eval {

/// Stops at something whose error has been reported already.
[[noreturn]] inline void fail_silently() { throw Failure({}); }

// expressions.cpp
Value literal(Evaluator& evaluator, const Node& node, const Frame& frame);
Value outer_name(Evaluator& evaluator, const Node& node, const Frame& frame);
Value only_child(Evaluator& evaluator, const Node& node, const Frame& frame);
Value logical_not(Evaluator& evaluator, const Node& node, const Frame& frame);
Value conditional(Evaluator& evaluator, const Node& node, const Frame& frame);
Value failure(Evaluator& evaluator, const Node& node, const Frame& frame);
Value trace(Evaluator& evaluator, const Node& node, const Frame& frame);

// lists.cpp, interpolation.cpp, select.cpp
Value list(Evaluator& evaluator, const Node& node, const Frame& frame);
Value interpolation(Evaluator& evaluator, const Node& node, const Frame& frame);
Value select(Evaluator& evaluator, const Node& node, const Frame& frame);

// operators.cpp
Value binary(Evaluator& evaluator, const Node& node, const Frame& frame);
Value negate(Evaluator& evaluator, const Node& node, const Frame& frame);

// selectors.cpp
Value chain(Evaluator& evaluator, const Node& node, const Frame& frame);
/// A field is absent if it is a binding whose statement failed.
inline Value field_at(Value tuple, std::size_t index, Heap& heap) {
  if (tuple.items()[index].is(Kind::absent)) fail_silently();
  return flow::field(tuple, index, heap);
}

// tuples.cpp
Value tuple(Evaluator& evaluator, const Node& node, const Frame& frame);
Shape* shape_of_literal(Evaluator& evaluator, const Node& node, const Frame& frame);
/// `base`, changed by the entries of `step`.
Value with_entries(Evaluator& evaluator, Value base, const Node& step, const Frame& frame, Override how,
                   Span site);
Value copy(Evaluator& evaluator, Value base, const Node& step, const Frame& frame, Span site);
std::vector<Symbol> computed_names(Evaluator& evaluator, const Node& entry, const Frame& frame);

// instances.cpp
/// `target` is a constraint or an instance.
Value build_instance(Evaluator& evaluator, Value target, const Node& step, const Frame& frame, Span site);
/// Hides each literal that the expression gives for a secret, without running it.
void conceal_literals(Evaluator& evaluator, const Node& node, const Constraint* constraint,
                      const Frame& frame);
Value with_paths(Evaluator& evaluator, Value base, const Node& step, const Frame& frame, Override how,
                 Span site);

// calls.cpp
Value closure(Evaluator& evaluator, const Node& node, const Frame& frame);
const Value* capture(Evaluator& evaluator, const FrameLayout& layout, const Frame& frame);
Value call(Evaluator& evaluator, Value callee, const Node& step, const Frame& frame, Span site);
/// `locals` has the func's slots, and starts with the arguments.
Value invoke(Evaluator& evaluator, const Func& func, Value* locals, Span site);
/// What the standard library makes counts as written where it was called.
inline Value placed(Evaluator& evaluator, Value result, const File& maker, Span site) {
  const bool inside = maker.is_library && maker.tree.file->contains(evaluator.heap.origin_of(result));
  return inside ? evaluator.heap.moved(result, site.begin) : result;
}

// modules.cpp
Value make_module(Evaluator& evaluator, const Node& node, const Frame& frame);
Value instantiate(Evaluator& evaluator, Value target, const Node& step, const Frame& frame, Span site);

// iteration.cpp
Value map(Evaluator& evaluator, const Node& node, const Frame& frame);
Value filter(Evaluator& evaluator, const Node& node, const Frame& frame);
Value reduce(Evaluator& evaluator, const Node& node, const Frame& frame);

// statements.cpp, assertions.cpp, operands.cpp
void execute(Evaluator& evaluator, const Node& statement, const Frame& frame, Value* slots);
/// Checks the value, and gives it back with the constraint as its type.
Value constrain(Evaluator& evaluator, Value value, const Constraint& constraint, std::string_view subject,
                Span site);
void assertion(Evaluator& evaluator, const Node& statement, const Frame& frame);
/// What an assert or a rule gave.
struct Verdict {
  bool ok;
  std::optional<std::string_view> description;
};
Verdict read_verdict(Value value, const Node& operand, const Runtime& runtime);
/// A note for the value of each operand of a condition that was false.
std::vector<Note> operand_notes(Evaluator& evaluator, const Node& condition, const Frame& frame);

// outputs.cpp, defines.cpp
std::optional<Output> output(Evaluator& evaluator, File& file);
Value convert(Evaluator& evaluator, const Node& node, const Frame& frame);
void define(Evaluator& evaluator, std::string_view name, std::string_view expression);

}  // namespace ucg::eval
