// Funcs and macros.

#include "grammar/constraints/native.hpp"
#include "grammar/constraints/type_flow.hpp"
#include "grammar/constraints/violations.hpp"
#include "grammar/eval/forms.hpp"
#include "grammar/values/print.hpp"

namespace ucg::eval {

const Value* capture(Evaluator& evaluator, const FrameLayout& layout, const Frame& frame) {
  if (layout.captures.empty()) return nullptr;
  auto* values = evaluator.heap.allocate<Value>(layout.captures.size());
  for (std::size_t i = 0; i < layout.captures.size(); ++i) {
    const auto [from_captures, slot] = layout.captures[i];
    values[i] = from_captures ? frame.captures[slot] : frame.locals[slot];
  }
  return values;
}

Value closure(Evaluator& evaluator, const Node& node, const Frame& frame) {
  const FrameLayout& layout = frame.file.resolution.layouts[node.data];
  const auto parameters = frame.children(frame.child(node, 0));
  evaluator.heap.spend(parameters.size());
  const Constraint** constraints = nullptr;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (parameters[i].count == 1) continue;
    if (constraints == nullptr) {
      constraints = evaluator.heap.allocate<const Constraint*>(parameters.size());
      std::fill_n(constraints, parameters.size(), nullptr);
    }
    constraints[i] = evaluator.constraints.lower(frame.child(parameters[i], 1), frame);
  }
  const Func func{.arity = static_cast<std::uint32_t>(parameters.size()),
                  .slots = layout.slots,
                  .node = &node,
                  .file = &frame.file,
                  .captures = capture(evaluator, layout, frame),
                  .constraints = constraints};
  return Value::func(evaluator.heap.make(func), node.span.begin);
}

Value call(Evaluator& evaluator, Value callee, const Node& step, const Frame& frame, Span site) {
  if (!callee.is(Kind::func)) {
    const char* help =
        callee.is(Kind::module) ? "a module takes its arguments in braces: `m{name = value}`"
        : callee.is(Kind::constraint)
            ? "a constraint follows `::`, as in `let x :: u8 = 1;`, or builds a tuple: `Name{…}`"
            : "";
    fail(error(site, cat("cannot call ", describe(callee, evaluator.runtime))).with_help(help));
  }
  const Func& func = callee.as_func();
  const bool may_leave_one = func.native != nullptr && func.native->last_is_optional;
  if (step.count != func.arity && !(may_leave_one && step.count + 1 == func.arity)) {
    fail(error(site, cat("this func takes ", may_leave_one ? cat(std::to_string(func.arity - 1), " or ") : "",
                         counted(func.arity, "argument"), ", but is given ", std::to_string(step.count)))
             .with_note(func.node != nullptr ? func.file->tree.child(*func.node, 0).span : Span(),
                        "its parameters are here"));
  }
  evaluator.heap.spend(step.count);
  const FrameStack::Slots slots(evaluator.stack, func.slots);
  for (std::size_t i = 0; i < step.count; ++i)
    slots.data()[i] = evaluator.evaluate(frame.child(step, i), frame);
  if (step.count < func.arity)
    return func.native->run({evaluator.runtime, func.native->name, {slots.data(), step.count}, site});
  return invoke(evaluator, func, slots.data(), site);
}

Value invoke(Evaluator& evaluator, const Func& func, Value* locals, Span site) {
  if (func.node == nullptr) {
    if (func.native == nullptr) return func.file->bindings();
    return func.native->run({evaluator.runtime, func.native->name, {locals, func.arity}, site});
  }
  const Frame frame{*func.file, locals, func.captures};
  evaluator.heap.forget_unshared();
  for (std::size_t i = 0; func.constraints != nullptr && i < func.arity; ++i) {
    if (func.constraints[i] == nullptr) continue;
    const Node& name = frame.child(frame.child(frame.child(*func.node, 0), i), 0);
    require_fit(locals[i], *func.constraints[i], evaluator.runtime.symbols.text(name.symbol()), site,
                evaluator.runtime);
    locals[i] = flow::argument(locals[i], *func.constraints[i], evaluator.runtime);
  }
  evaluator.calls.enter(site, CallChain::Entry::call);
  const Value result = evaluator.evaluate(frame.child(*func.node, 1), frame);
  evaluator.calls.leave();
  return placed(evaluator, result, *func.file, site);
}

}  // namespace ucg::eval
