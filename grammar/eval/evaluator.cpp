#include "grammar/eval/evaluator.hpp"

#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"

namespace ucg {
namespace {

/// A failure that has no place gets that of the innermost expression.
template <auto Evaluate>
Value handler(Evaluator& evaluator, const Node& node, const Frame& frame) {
  return at_place(node.span, [&] { return Evaluate(evaluator, node, frame); });
}

Value builtin_value(Evaluator& evaluator, const Node& node, const Frame& frame) {
  return evaluator.builtins.value_of(node, frame);
}
Value imported_value(Evaluator& evaluator, const Node& node, const Frame& frame) {
  return evaluator.files.import(node, frame);
}
Value included_value(Evaluator& evaluator, const Node& node, const Frame& frame) {
  return evaluator.files.include(node, frame);
}

}  // namespace

constinit const Evaluator::Handlers Evaluator::handlers = [] {
  Handlers table{};
  const auto on = [&](std::initializer_list<NodeKind> kinds, Handler handle) {
    for (const NodeKind kind : kinds) table[static_cast<std::size_t>(kind)] = handle;
  };
  using enum NodeKind;
  table.fill([](Evaluator& /*evaluator*/, const Node& /*node*/, const Frame& /*frame*/) -> Value {
    eval::fail_silently();
  });
  on({null, boolean, floating, string, wide_integer}, eval::literal);
  on({captured, global, unbound}, eval::outer_name);
  on({group, hole}, eval::only_child);
  on({builtin}, handler<builtin_value>);
  on({list}, handler<eval::list>);
  on({tuple}, handler<eval::tuple>);
  on({chain}, handler<eval::chain>);
  on({binary}, handler<eval::binary>);
  on({negate}, handler<eval::negate>);
  on({logical_not}, handler<eval::logical_not>);
  on({interpolation, item_interpolation}, handler<eval::interpolation>);
  on({select}, handler<eval::select>);
  on({conditional}, handler<eval::conditional>);
  on({func, macro}, handler<eval::closure>);
  on({module}, handler<eval::make_module>);
  on({map}, handler<eval::map>);
  on({filter}, handler<eval::filter>);
  on({reduce}, handler<eval::reduce>);
  on({convert}, handler<eval::convert>);
  on({NodeKind::fail}, handler<eval::failure>);
  on({trace}, handler<eval::trace>);
  on({import}, handler<imported_value>);
  on({include}, handler<included_value>);
  return table;
}();

Evaluator::Evaluator(Runtime& shared, Host& world, InterpreterOptions chosen)
    : runtime(shared),
      heap(shared.heap),
      host(world),
      options(chosen),
      stack(shared.heap),
      scratch(shared.heap),
      files(*this, shared),
      builtins(shared, world, chosen.strict),
      constraints(*this),
      formulas(*this) {}

Value Evaluator::evaluate_as(Kind kind, std::string_view role, const Node& node, const Frame& frame) {
  const Value value = evaluate(node, frame);
  if (value.is(kind)) return value;
  fail(
      error(node.span, cat(role, " must be ", kind_with_article(kind), ", but is ", describe(value, runtime)))
          .with_help(kind == Kind::boolean ? "nothing counts as true by itself; compare it, as in `x != 0`"
                                           : ""));
}

void Evaluator::with_context(const std::function<void()>& work) {
  const std::size_t depth = calls.depth();
  const std::size_t running = files.running_count();
  const std::size_t text_size = pending_text.size();
  try {
    work();
  } catch (Failure& failure) {
    // Nothing leaves the chain while unwinding, so it still shows where the failure happened.
    for (Diagnostic& diagnostic : failure.diagnostics) calls.add_context(diagnostic);
    calls.unwind_to(depth);
    pending_text.resize(text_size);
    files.abandon_above(running);
    throw;
  }
}

}  // namespace ucg
